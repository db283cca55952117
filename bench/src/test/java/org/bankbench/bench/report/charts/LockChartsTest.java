package org.bankbench.bench.report.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.Setup;
import org.junit.jupiter.api.Test;

class LockChartsTest {
  private final Samples samples =
      new Samples(new Setup("locks", "factorial", Setup.OPS_PER_SECOND, 4, 0.85, false, null));

  @Test
  void competingThreadsGetTimeFairnessAndLongestWaitAgainstThreads() {
    add(1, 10e6, Map.of());
    add(2, 12e6, Map.of(Metric.FAIRNESS_DEVIATION_PCT, List.of(90.0, 100.0)));
    add(4, 30e6, Map.of(Metric.FAIRNESS_DEVIATION_PCT, List.of(40.0, 60.0)));

    List<Chart.Lines> charts = charts();

    assertThat(charts)
        .map(Chart.Lines::yName)
        .containsExactly("million cycles", "% of a fair share", "ms");
    assertThat(charts)
        .map(LockChartsTest::heights)
        .containsExactly(List.of(10L, 12L, 30L), List.of(0L, 95L, 50L), List.of(2L, 4L, 8L));
  }

  @Test
  void workThatIsSplitEvenlyGetsOnlyTheLongestWait() {
    add(1, 10e6, Map.of());
    add(2, 12e6, Map.of());

    assertThat(charts()).map(Chart.Lines::title).containsExactly("Longest wait against threads");
  }

  private void add(int threads, double cycles, Map<Metric, List<Double>> more) {
    Map<Metric, List<Double>> forks = new HashMap<>(more);
    forks.put(Metric.OPS_PER_SECOND, List.of(1e6, 1e6));
    forks.put(Metric.ROUND_SECONDS, List.of(0.01, 0.01));
    forks.put(Metric.ROUND_CYCLES, List.of(cycles, cycles));
    forks.put(Metric.LONGEST_WAIT_NS, List.of(1e6 * threads, 2e6 * threads));
    samples.add("posix-spin", threads, PointStatus.OK, forks);
  }

  private List<Chart.Lines> charts() {
    return LockCharts.of(Analysis.of(samples.on("here")).scenarios().getFirst())
        .map(Chart.Lines.class::cast)
        .toList();
  }

  private static List<Long> heights(Chart.Lines chart) {
    return chart.lines().getFirst().dots().stream().map(dot -> Math.round(dot.y())).toList();
  }
}
