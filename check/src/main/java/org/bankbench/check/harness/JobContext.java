package org.bankbench.check.harness;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;
import org.jspecify.annotations.Nullable;

/** A job in progress: it makes the banks and keeps count of what ran. Thread-safe. */
public final class JobContext {
  private final Job job;
  private final @Nullable BankProvider provider;
  private final BankOptions options;
  private final long startNanos = System.nanoTime();

  // Guarded by this.
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private long hardwareCommits;
  private long fallbacks;
  private Status status = Status.PASSED;
  private String note = "";
  private final List<Failure> failures = new ArrayList<>();
  private boolean needsAnotherJob;

  /** Those of the job, then those reported here. Written with the lock held. */
  private volatile KnownFaults faults;

  /** Null until first asked for. Threads that race to set it set the same. */
  private volatile @Nullable Set<Call.Method> methods;

  /** A job that checks a lock has no provider, and makes no banks. */
  public JobContext(Job job, @Nullable BankProvider provider) {
    this.job = job;
    this.provider = provider;
    faults = job.faults();
    options =
        switch (job.path()) {
          case DEFAULT, HARDWARE -> BankOptions.DEFAULTS;
          case FALLBACK -> BankOptions.DEFAULTS.withHardwareAttempts(0);
          case MIXED -> BankOptions.DEFAULTS.withHardwareAttempts(1);
        };
  }

  public Job job() {
    return job;
  }

  public BankProvider provider() {
    return Objects.requireNonNull(provider);
  }

  /** Returns a new bank, steered down the job's path. */
  public Bank newBank(int accounts) {
    Bank bank = provider().create(accounts, options);
    return job.technique() == Job.Technique.CONTRACT || faults.all().isEmpty()
        ? bank
        : RefusalTranslator.around(bank, faults);
  }

  /** Returns the methods that the bank has. The first call makes a bank to look at. */
  public Set<Call.Method> methods() {
    Set<Call.Method> known = methods;
    if (known == null) {
      Bank bank = provider().create(1, options);
      known =
          Stream.of(Call.Method.values()).filter(it -> it.isOf(bank)).collect(toUnmodifiableSet());
      methods = known;
    }
    return known;
  }

  /** Says whether the bank has a method, and gets it right on one thread in these categories. */
  public boolean canCall(Call.Method method, CallCategory... categories) {
    return methods().contains(method) && !faults.excludes(method, Set.of(categories));
  }

  /** Returns the class under check, of a bank that {@link #newBank} made. */
  public static Class<?> classOf(Bank bank) {
    return RefusalTranslator.inside(bank).getClass();
  }

  /** Returns the calls that are known to fail on one thread. */
  public KnownFaults faults() {
    return faults;
  }

  /** Records a failure that does not end the layer. Returns false if its fault is known already. */
  public synchronized boolean report(Fault fault, Failure failure) {
    if (faults.all().contains(fault)) {
      return false;
    }
    faults = faults.plus(List.of(fault));
    failures.add(failure);
    return true;
  }

  /** Tells the parent that this JVM cannot finish the layer, but a new one can go on with it. */
  public synchronized void askForAnotherJob() {
    needsAnotherJob = true;
  }

  /**
   * Adds a bank's hardware commits and fallbacks to the counts. Call it once, after its last call
   * has returned.
   */
  public void retire(Bank bank) {
    Map<Counter, Long> counters = bank instanceof Instrumented it ? it.counters() : Map.of();
    if (counters.containsKey(Counter.HARDWARE_COMMITS)) {
      synchronized (this) {
        hardwareCommits += counters.getOrDefault(Counter.HARDWARE_COMMITS, 0L);
        fallbacks += counters.getOrDefault(Counter.FALLBACKS, 0L);
        fallbacks += counters.getOrDefault(Counter.SOFTWARE_COMMITS, 0L);
      }
    }
  }

  public synchronized void count(String what, long howMany) {
    counts.merge(what, howMany, Long::sum);
  }

  /** Adds to what is said about how the layer ran. */
  public synchronized void note(String text) {
    note = note.isEmpty() ? text : note + "; " + text;
  }

  /** Records that the layer has not passed, but is {@code SKIPPED} or {@code INCOMPLETE}. */
  public synchronized void fallShort(Status how, String why) {
    status = how;
    note(why);
  }

  /**
   * Says whether to stop early, and if so marks the layer incomplete. A layer that is merely slow
   * must end by itself, before the time limit turns it into a failure.
   */
  public synchronized boolean outOfTime() {
    boolean late = System.nanoTime() - startNanos > job.timeLimit().toNanos() / 2;
    if (late && status == Status.PASSED) {
      fallShort(Status.INCOMPLETE, "stopped at half the time limit");
    }
    return late;
  }

  /** Returns the result of a layer that ran to its end. */
  public synchronized JobResult finish() {
    if (!failures.isEmpty()) {
      return result(Status.FAILED);
    }
    boolean needsHardware =
        switch (job.path()) {
          case HARDWARE, MIXED -> true;
          case FALLBACK -> false;
          // A user's bank, if it counts hardware commits at all.
          case DEFAULT -> fallbacks > 0;
        };
    if (status == Status.PASSED && needsHardware && hardwareCommits == 0) {
      fallShort(Status.INCOMPLETE, "no operation committed in hardware");
    }
    if (status == Status.PASSED && job.path() == ExecutionPath.MIXED && fallbacks == 0) {
      fallShort(Status.INCOMPLETE, "no operation took the fallback");
    }
    return result(status);
  }

  /** Returns the result of a layer that a failure has ended. */
  public synchronized JobResult fail(Failure failure) {
    failures.add(failure);
    return result(Status.FAILED);
  }

  private JobResult result(Status how) {
    var layer =
        new LayerResult(
            job.technique().layer(),
            job.path(),
            how,
            allCounts(),
            note,
            failures.isEmpty() ? null : failures.getFirst(),
            failures.stream().skip(1).toList());
    List<Fault> reported = faults.all().stream().skip(job.faults().all().size()).toList();
    return new JobResult(layer, reported, needsAnotherJob);
  }

  private Map<String, Long> allCounts() {
    Map<String, Long> all = new LinkedHashMap<>(counts);
    if (hardwareCommits + fallbacks > 0) {
      all.put("hardware_commits", hardwareCommits);
      all.put("fallbacks", fallbacks);
    }
    return all;
  }
}
