package org.bankbench.bench.suites.banks;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.api.Availability;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.measure.fork.OwnThreads;
import org.bankbench.bench.measure.fork.PacedWorker;
import org.bankbench.bench.measure.fork.StartBarrier;
import org.bankbench.bench.measure.fork.Trial;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.measure.fork.UserCode;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.TimedTurn;
import org.jspecify.annotations.Nullable;

/** One point in a fork: a bank, its tellers and auditors, and what they count in each turn. */
final class BankTrial implements Trial {
  /** Creates the bank, from the user's class path if it is the user's. */
  record BankTrialFactory(Point point, long seed, List<String> classPath, String prepared)
      implements TrialFactory {
    @Override
    public Trial create() {
      OwnThreads.watch();
      try {
        BankProvider provider =
            BankRegistry.load(UserCode.loader(classPath))
                .find(point.subject().implementation())
                .orElseThrow();
        IntFunction<Bank> banks = banks(provider);
        var trial =
            new BankTrial(
                point, seed, banks.apply(((BankWorkload) point.workload()).accounts()), prepared);
        trial.fallbackOnly = provider.availability().state() == Availability.State.FALLBACK_ONLY;
        // The threads of the banks that are made for this would run during the turns.
        if (!OwnThreads.wereStarted()) {
          trial.bytesPerAccount = Footprint.bytesPerAccount(banks);
        }
        return trial;
      } finally {
        OwnThreads.stopWatching();
      }
    }

    private IntFunction<Bank> banks(BankProvider provider) {
      Integer attempts = point.subject().hardwareAttempts();
      BankOptions options =
          attempts == null
              ? BankOptions.DEFAULTS
              : BankOptions.DEFAULTS.withHardwareAttempts(attempts);
      return accounts -> provider.create(accounts, options);
    }
  }

  private final Point point;
  private final BankWorkload workload;
  private final AuditedBank audited;
  private final Function<Teller.Context, Teller> newTeller;
  private final long[] seeds;
  private final WaitTimer.Tick tick = new WaitTimer.Tick();

  /** Each is created by its worker, and read by others only between turns or by the window. */
  private final AtomicReferenceArray<@Nullable Teller> tellers;

  private final List<Auditor> auditors;

  private volatile OptionalLong bytesPerAccount = OptionalLong.empty();
  private boolean fallbackOnly;

  // Each is new for every turn.
  private volatile Window window;
  private volatile StartBarrier startBarrier;

  // As they were when the turn began or, if there are auditors, when those began.
  private volatile Map<Counter, Long> countsBefore = Map.of();
  private volatile Window.CallCounts before = new Window.CallCounts(0, 0, 0);

  BankTrial(Point point, long seed, Bank bank) {
    this(point, seed, bank, "");
  }

  /** {@code prepared} is from {@link Operations#prepare}. */
  BankTrial(Point point, long seed, Bank bank, String prepared) {
    this.point = point;
    workload = (BankWorkload) point.workload();
    audited = new AuditedBank(bank, workload);
    int threads = point.threads();
    newTeller =
        workload.operations().tellers(new Teller.Team(workload.accounts(), threads, prepared));
    seeds = new SplittableRandom(seed).longs(threads).toArray();
    tellers = new AtomicReferenceArray<>(threads);
    auditors =
        Stream.generate(() -> new Auditor(audited, new WaitTimer(tick)))
            .limit(workload.auditors())
            .toList();
    window = newWindow(point.workers());
    startBarrier = new StartBarrier(point.threading(), point.workers());
  }

  /** Returns the calling worker's teller; null if the point has fewer tellers than that. */
  @Nullable Teller teller(int worker) {
    if (worker >= point.threads()) {
      return null;
    }
    OwnThreads.watch();
    if (tellers.get(worker) == null) {
      var context =
          new Teller.Context(audited, workload, worker, new WaitTimer(tick), seeds[worker]);
      tellers.set(worker, newTeller.apply(context));
    }
    return tellers.get(worker);
  }

  /** Returns the calling worker's auditor, or null. The auditors' workers follow the tellers'. */
  @Nullable Auditor auditor(int worker) {
    if (worker < point.threads() || worker >= point.workers()) {
      return null;
    }
    OwnThreads.watch();
    return auditors.get(worker - point.threads());
  }

  boolean hasAuditors() {
    return !auditors.isEmpty();
  }

  /** Holds an auditor back until the tellers have been timed alone. */
  void awaitAdmission(Auditor auditor) {
    Window.Idle onPlatform = startBarrier.givesEachACpu() ? Window.Idle.SPIN : Window.Idle.PARK;
    Window.Idle idle = Thread.currentThread().isVirtual() ? Window.Idle.YIELD : onPlatform;
    if (auditor.equals(auditors.getFirst())) {
      window.admitAuditors(idle);
      // Counters such as aborts are to describe only the time beside the auditors.
      startCounting();
    } else {
      window.awaitAuditors(idle);
    }
  }

  StartBarrier startBarrier() {
    return startBarrier;
  }

  Window window() {
    return window;
  }

  @Override
  public void beginTurn(int workers) {
    window = newWindow(workers);
    startBarrier = new StartBarrier(point.threading(), point.workers());
    startCounting();
  }

  private void startCounting() {
    countsBefore = counters();
    before = read();
  }

  @Override
  public TimedTurn timedTurn(Offer offer) throws InterruptedException {
    TimedTurn turn = PacedWorker.turn(point, calls(), offer);
    auditors.forEach(auditor -> auditor.waits.takeLongestNanos());
    return turn;
  }

  @Override
  public CallStream calls() {
    startCounting();
    return new CallStream() {
      @Override
      public Runnable callOf(int worker) {
        Teller teller = teller(worker);
        return teller != null ? teller::operate : Objects.requireNonNull(auditor(worker))::audit;
      }

      @Override
      public Caller callerOf(int worker, long seed) {
        Teller teller = Objects.requireNonNull(teller(worker));
        return new Caller(teller::operateAndName, teller.gaps(seed));
      }

      @Override
      public Map<Metric, Double> finish() {
        return auditAndCount();
      }

      @Override
      public boolean isFallbackOnly() {
        return fallbackOnly;
      }
    };
  }

  private List<Teller> working() {
    return IntStream.range(0, tellers.length())
        .mapToObj(tellers::get)
        .flatMap(Stream::ofNullable)
        .toList();
  }

  private Map<Metric, Double> auditAndCount() {
    Map<Metric, Double> sample = new EnumMap<>(Metric.class);
    counters()
        .forEach(
            (counter, count) ->
                sample.put(
                    Metric.of(counter), (double) (count - countsBefore.getOrDefault(counter, 0L))));
    List<Teller> working = working();
    audited.audit(working);
    sample.put(Metric.REFUSALS, working.stream().mapToDouble(teller -> teller.refusals).sum());
    working.forEach(teller -> teller.refusals = 0);
    return sample;
  }

  @Override
  public Map<Metric, Double> finishTurn() {
    Map<Metric, Double> sample = auditAndCount();
    sample.put(Metric.OPS_PER_SECOND, window.operationsPerSecond());
    sample.put(Metric.OPERATIONS, (double) (read().calls() - before.calls()));
    sample.put(Metric.LONGEST_WAIT_NS, longest(working().stream().map(teller -> teller.waits)));
    bytesPerAccount.ifPresent(bytes -> sample.put(Metric.BYTES_PER_ACCOUNT, (double) bytes));
    if (hasAuditors()) {
      sample.put(Metric.OPS_PER_SECOND_ALONE, window.operationsPerSecondAlone());
      sample.put(Metric.AUDITS_PER_SECOND, window.auditsPerSecond());
      sample.put(Metric.AUDITS_PER_SECOND_ALONE, auditors.size() * Auditor.speedAlone(audited));
      sample.put(Metric.LONGEST_AUDIT_NS, longest(auditors.stream().map(auditor -> auditor.waits)));
    }
    return sample;
  }

  private static double longest(Stream<WaitTimer> timers) {
    return timers.mapToDouble(WaitTimer::takeLongestNanos).max().orElse(0);
  }

  private Window newWindow(int workers) {
    long nanos = TimeUnit.MILLISECONDS.toNanos(point.effort().iterationMillis());
    return new Window(workers, hasAuditors(), nanos, this::read, System::nanoTime);
  }

  /** Uses loops and not streams: the longer a reading takes, the less exact the window is. */
  private Window.CallCounts read() {
    long audits = 0;
    for (Auditor auditor : auditors) {
      audits += auditor.finished();
    }
    long operations = 0;
    for (int worker = 0; worker < tellers.length(); worker++) {
      Teller teller = tellers.get(worker);
      operations += teller == null ? 0 : teller.finished();
    }
    return new Window.CallCounts(operations, audits, System.nanoTime());
  }

  private Map<Counter, Long> counters() {
    return audited.bank instanceof Instrumented instrumented
        ? Map.copyOf(instrumented.counters())
        : Map.of();
  }
}
