package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.results.TimedTurns;
import org.junit.jupiter.api.Test;

class LatencyTest {
  private static final Objective LIMIT = new Objective(99.9, 200);
  private static final Histogram QUICK = TimedTurns.histogram(100, 100_000);

  @Test
  void histogramsAreMergedAndTheirPercentilesNeverAveraged() {
    Latency latency = new Latency(List.of(QUICK, TimedTurns.histogram(100, 990, 250, 10)));

    assertThat(latency.percentile(99.9).value()).isEqualTo(100);
    assertThat(latency.max()).isEqualTo(250);
  }

  @Test
  void aPercentileNeedsTenCallsBeyondIt() {
    Latency few = new Latency(List.of(TimedTurns.histogram(100, 9_999)));

    assertThat(few.percentile(99).exists()).isTrue();
    assertThat(few.percentile(99.9).exists()).isFalse();
    assertThat(few.against(LIMIT)).isEqualTo(LoadResult.Verdict.UNDECIDED);
    assertThat(new Latency(List.of(TimedTurns.histogram(250, 100))).against(LIMIT))
        .isEqualTo(LoadResult.Verdict.MISSED);
  }

  @Test
  void onePauseLeavesTheObjectiveUndecidedAndAPauseInEveryBatchMissesIt() {
    Histogram paused = TimedTurns.histogram(100, 99_000, 250, 1_000);

    assertThat(new Latency(List.of(QUICK, QUICK, QUICK, QUICK)).against(LIMIT))
        .isEqualTo(LoadResult.Verdict.MET);
    assertThat(new Latency(List.of(QUICK, QUICK, QUICK, paused)).against(LIMIT))
        .isEqualTo(LoadResult.Verdict.UNDECIDED);
    assertThat(new Latency(List.of(paused, paused, paused, paused)).against(LIMIT))
        .isEqualTo(LoadResult.Verdict.MISSED);
  }

  /** A pause holds up 100 calls, by 1 to 100; they make 2% of all, so the true p99 is 50. */
  @Test
  void theIntervalAllowsForCallsThatShareAPause() {
    var pauses = new PoissonDistribution(new Well19937c(1), 4, 1e-12, 1_000);
    int covered = 0;
    for (int run = 0; run < 400; run++) {
      List<Histogram> forks = new ArrayList<>();
      for (int fork = 0; fork < 7; fork++) {
        int count = pauses.sample();
        Histogram one = TimedTurns.histogram(0, 20_000 - 100L * count);
        LongStream.rangeClosed(1, 100).forEach(delay -> one.recordValueWithCount(delay, count));
        forks.add(one);
      }
      Estimate p99 = new Latency(forks).percentile(99);
      covered += p99.low() <= 50 && 50 <= p99.high() ? 1 : 0;
    }

    assertThat(covered).isBetween(368, 396);
  }
}
