package org.bankbench.bench.suites.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.measure.fork.Fairness;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.suites.locks.LockTrial.LockTrialFactory;
import org.bankbench.support.Spin;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockTrialTest {
  @ParameterizedTest
  @CsvSource({
    "consume-cpu, 200, false",
    "matrix, 200, false",
    "text, 2000, false",
    "factorial, 200, true"
  })
  void onlyThreadsThatCompeteHaveAFairness(String workload, double operations, boolean competes)
      throws InterruptedException {
    Map<Metric, Double> sample =
        runRound(point("workload", workload, "actions", "200", "waiting", "spin-then-park"));

    assertThat(sample).containsEntry(Metric.OPERATIONS, operations);
    assertThat(sample.get(Metric.LONGEST_WAIT_NS)).isPositive();
    assertThat(sample.containsKey(Metric.FAIRNESS_DEVIATION_PCT)).isEqualTo(competes);
  }

  @Test
  void fairnessIsTheMeanDistanceFromAFairShare() {
    assertThat(Fairness.deviationPercent(10, 0)).isEqualTo(100);
    assertThat(Fairness.deviationPercent(6, 4, 5, 5)).isEqualTo(10);
  }

  @Test
  void simulatedNodesGiveAShareOfCrossings() throws InterruptedException {
    assertThat(
            runRound(point("actions", "200", "simulate-nodes", "2")).get(Metric.CROSS_NODE_RATIO))
        .isPositive()
        .isLessThanOrEqualTo(1);
  }

  @Test
  void aLockThatLetsTwoThreadsInIsFound() {
    Point point = Plans.locks("threads", "2", "actions", "2", "inside", "0").points().getFirst();
    LockWorkload workload = (LockWorkload) point.workload();
    CyclicBarrier bothInside = new CyclicBarrier(2);
    Work meet =
        new Work() {
          @Override
          void run() {
            try {
              bothInside.await();
            } catch (Exception e) {
              throw new AssertionError(e);
            }
          }
        };
    Lock open = (Lock) Proxy.newProxyInstance(null, new Class<?>[] {Lock.class}, (_, _, _) -> null);
    var round = new SingleLockRound(point, workload, meet, _ -> new Work.Tokens(0));

    assertThatThrownBy(() -> round.runRound(() -> new CountingLock(LockAdapter.of(open), null)))
        .hasMessageContaining("two threads were inside");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void oneSlowAcquisitionAmongManyIsTheLongestWait(String yields) throws InterruptedException {
    Point point =
        Plans.locks("threads", "1", "actions", "1000", "inside", "0", "yield", yields)
            .points()
            .getFirst();
    long slowNanos = 20_000_000;
    @SuppressWarnings("serial")
    Lock slowOnce =
        new ReentrantLock() {
          private int calls;

          @Override
          public void lock() {
            Spin.forNanos(++calls == 900 ? slowNanos : 0);
            super.lock();
          }
        };
    Work none = new Work.Tokens(0);
    var round = new SingleLockRound(point, (LockWorkload) point.workload(), none, _ -> none);

    Map<Metric, Double> sample =
        round.runRound(() -> new CountingLock(LockAdapter.of(slowOnce), null));

    assertThat(sample.get(Metric.LONGEST_WAIT_NS)).isGreaterThanOrEqualTo((double) slowNanos);
  }

  private static Point point(String... settings) {
    return Plans.locks(settings).points().stream()
        .filter(point -> point.subject().name().equals("mcs") && point.threads() == 4)
        .findFirst()
        .orElseThrow();
  }

  private static Map<Metric, Double> runRound(Point point) throws InterruptedException {
    var trial = new LockTrialFactory(point, 1, new Calibration(50, 10, 85), null).create();
    trial.runAndRecordRound();
    return trial.finishTurn();
  }
}
