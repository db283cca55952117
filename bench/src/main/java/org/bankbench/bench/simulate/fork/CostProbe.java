package org.bankbench.bench.simulate.fork;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.locks.Affinity;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.support.Spin;
import org.bankbench.toolkit.ChildJvm;
import org.openjdk.jmh.infra.Blackhole;

/** Run in a JVM of its own: times the steps of one core that a simulated machine has prices for. */
public final class CostProbe {
  private static final int ROUNDS = 150;
  private static final int TOKENS = 200;
  private static final int WAKE_UPS = 200;

  /** Long enough to be fast asleep. */
  private static final long ASLEEP_NANOS = 100_000;

  /** On a busy machine each wake-up may take a time slice. */
  private static final long WAKE_UPS_BUDGET_NANOS = 200_000_000;

  private static final AtomicLong WORD = new AtomicLong();

  private CostProbe() {}

  /** Answers with a machine's components from {@code tokenNanos} on, in their order. */
  public static void main(String[] args) {
    ChildJvm.exitWithOwner();
    double[] steps =
        medians(
            List.of(
                new Step(500, CostProbe::tokens),
                new Step(20_000, CostProbe::atomics),
                new Step(5_000, CostProbe::pauses),
                new Step(5_000, CostProbe::clockReadings),
                new Step(200, CostProbe::yields),
                new Step(2_000, CostProbe::transactions)));
    double[] waking = waking();
    JvmQuery.answer(
        List.of(
            steps[0] / TOKENS,
            steps[1],
            steps[2],
            steps[3],
            steps[4],
            waking[0],
            waking[1],
            Rtm.isUsable() ? steps[5] : 0));
  }

  private record Step(int times, IntConsumer repeat) {}

  /** The steps take turns, and the first half of the rounds is for the JIT compiler. */
  private static double[] medians(List<Step> steps) {
    double[][] nanos = new double[steps.size()][ROUNDS];
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      for (int i = 0; i < steps.size(); i++) {
        long start = System.nanoTime();
        steps.get(i).repeat().accept(steps.get(i).times());
        nanos[i][Math.max(0, round)] = (double) (System.nanoTime() - start) / steps.get(i).times();
      }
    }
    return Arrays.stream(nanos).mapToDouble(CostProbe::median).toArray();
  }

  /** Returns what an unpark costs its caller, and how long until the parked thread runs. */
  private static double[] waking() {
    Cores cores = Cores.current();
    List<Integer> cpus = cores.pinningOrder();
    boolean pins = cpus.size() > 1 && cores.whyNotPinnable().isEmpty();
    AtomicLong woke = new AtomicLong();
    Thread sleeper =
        Thread.ofPlatform()
            .daemon()
            .start(
                () -> {
                  if (pins) {
                    Affinity.pinCurrentThread(cpus.get(1));
                  }
                  while (true) {
                    LockSupport.park();
                    woke.set(System.nanoTime());
                  }
                });
    if (pins) {
      Affinity.pinCurrentThread(cpus.getFirst());
    }
    double[][] nanos = new double[2][WAKE_UPS];
    long deadline = Spin.deadlineIn(WAKE_UPS_BUDGET_NANOS);
    int done = 0;
    for (; done < WAKE_UPS && (done == 0 || !Spin.hasPassed(deadline)); done++) {
      while (sleeper.getState() != Thread.State.WAITING) {
        Backoff.yieldNow();
      }
      Spin.forNanos(ASLEEP_NANOS);
      long start = System.nanoTime();
      LockSupport.unpark(sleeper);
      nanos[0][done] = (double) (System.nanoTime() - start);
      while (woke.get() - start < 0) {
        Backoff.yieldNow();
      }
      nanos[1][done] = (double) (woke.get() - start);
    }
    return new double[] {
      median(Arrays.copyOf(nanos[0], done)), median(Arrays.copyOf(nanos[1], done))
    };
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static void tokens(int times) {
    for (int i = 0; i < times; i++) {
      Blackhole.consumeCPU(TOKENS);
    }
  }

  private static void atomics(int times) {
    for (int i = 0; i < times; i++) {
      var _ = WORD.compareAndSet(0, 0);
    }
  }

  private static void pauses(int times) {
    for (int i = 0; i < times; i++) {
      Thread.onSpinWait();
    }
  }

  private static void clockReadings(int times) {
    long sum = 0;
    for (int i = 0; i < times; i++) {
      sum += System.nanoTime();
    }
    var _ = WORD.compareAndSet(sum, 0);
  }

  private static void yields(int times) {
    for (int i = 0; i < times; i++) {
      Backoff.yieldNow();
    }
  }

  private static void transactions(int times) {
    for (int i = 0; i < times; i++) {
      // The same calls follow an abort, so the JIT compiler has seen them either way.
      var _ = Rtm.begin();
      var _ = Rtm.end();
    }
  }
}
