package org.bankbench.check.harness;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Counter;
import org.bankbench.api.Family;
import org.bankbench.api.Instrumented;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.jspecify.annotations.Nullable;

/** A job on a bank: it makes the banks, and knows which of their calls fail. Thread-safe. */
public final class BankContext extends JobContext {
  private final BankProvider provider;
  private final BankOptions options;

  // Guarded by this.
  private long hardwareCommits;
  private long fallbacks;

  /** Those of the job, then those reported here. Written with the lock held. */
  private volatile KnownFaults faults;

  /** Null until first asked for. Threads that race to set it set the same. */
  private volatile @Nullable Set<Call.Method> methods;

  /** Finds the job's bank with {@code loader}. */
  public BankContext(Job job, ClassLoader loader) throws ReflectiveOperationException {
    super(job);
    Subject bank = job.subject();
    provider =
        bank.className().isEmpty()
            ? BankRegistry.load(loader).find(bank.name()).orElseThrow()
            : newProvider(loader.loadClass(bank.className()));
    faults = job.faults();
    options =
        switch (job.path()) {
          case DEFAULT, HARDWARE -> BankOptions.DEFAULTS;
          case FALLBACK -> BankOptions.DEFAULTS.withHardwareAttempts(0);
          case MIXED -> BankOptions.DEFAULTS.withHardwareAttempts(1);
        };
  }

  /** Makes a provider as a child JVM does, if it is not registered. */
  public static BankProvider newProvider(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return (BankProvider) constructor.newInstance();
  }

  /**
   * Says whether a bank is bankbench's own, whatever family it claims. Ours promise more than the
   * contract: an order among the causes of a refusal, and to refuse a sum that fits no long.
   */
  public static boolean isBuiltIn(BankProvider bank) {
    return bank.family() != Family.USER && bank.getClass().getName().startsWith("org.bankbench.");
  }

  public boolean isBuiltIn() {
    return isBuiltIn(provider);
  }

  public BankProvider provider() {
    return provider;
  }

  /** Returns a new bank, steered down the job's path. */
  public Bank newBank(int accounts) {
    Bank bank = provider.create(accounts, options);
    return job().technique().layer() == Layer.CONTRACT || faults.all().isEmpty()
        ? bank
        : RefusalTranslator.around(bank, faults);
  }

  /** Returns the methods that the bank has. The first call makes a bank to look at. */
  public Set<Call.Method> methods() {
    Set<Call.Method> known = methods;
    if (known == null) {
      Bank bank = provider.create(1, options);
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
    fail(failure);
    return true;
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

  @Override
  public synchronized JobResult finish() {
    boolean needsHardware =
        switch (job().path()) {
          case HARDWARE, MIXED -> true;
          case FALLBACK -> false;
          // A user's bank, if it counts hardware commits at all.
          case DEFAULT -> fallbacks > 0;
        };
    if (needsHardware && hardwareCommits == 0) {
      withholdPass("no operation committed in hardware");
    }
    if (job().path() == ExecutionPath.MIXED && fallbacks == 0) {
      withholdPass("no operation took the fallback");
    }
    if (hardwareCommits + fallbacks > 0) {
      count("hardware_commits", hardwareCommits);
      count("fallbacks", fallbacks);
    }
    JobResult result = super.finish();
    List<Fault> reported = faults.all().stream().skip(job().faults().all().size()).toList();
    return new JobResult(result.layer(), reported, result.needsAnotherJob());
  }
}
