package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.report.findings.Headline;
import org.bankbench.bench.report.render.Page;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisturbedReportTest {
  private final Samples oneThread =
      new Samples(2).add("coarse", 1, 9.9, 10, 10.1).add("spinner", 1, 4.9, 5, 5.1);

  @TempDir Path folder;

  @Test
  void aDisturbedScoreIsShownButDecidesNothing() throws IOException {
    Analysis analysis =
        analysis(
            oneThread
                .add("coarse", 2, 14.9, 15, 15.1)
                .add("slow", 2, 0.9, 1, 1.1)
                .addDisturbed("spinner", 2, Disturber.OWN_THREADS, 89.9, 90, 90.1));
    Report report = new Report(List.of(analysis));
    report.writeTo(folder);

    assertThat(Headline.of(List.of(analysis)))
        .satisfiesExactly(
            who -> assertThat(who).contains("own threads took the workers' CPUs at 1 of 5 points"),
            what -> assertThat(what).contains("use coarse", "Left out as disturbed: spinner."));
    assertThat(report.findings()).contains("not ranked: spinner (90.0 ops/s)");
    assertThat(rows("results.csv", "spinner,2"))
        .singleElement()
        .asString()
        .contains("disturbed,90,");
    assertThat(rows("pairs.csv", ",2,.*spinner"))
        .hasSize(2)
        .allMatch(row -> row.contains(",undecided,spinner (disturbed),"));
    assertThat(rows("fits.csv", "spinner")).isEmpty();
    Score disturbed = analysis.scenarios().getFirst().rankings().getLast().disturbed().getFirst();
    assertThat(List.of(disturbed.speedup(), disturbed.againstBaseline()))
        .noneMatch(Estimate::exists);
  }

  @Test
  void fewerThreadsDoNotStandInForThoseThatWereAllDisturbed() {
    oneThread
        .addDisturbed("coarse", 2, Disturber.OTHER_PROGRAMS, 10, 11)
        .addDisturbed("spinner", 2, Disturber.OTHER_PROGRAMS, 20, 21);

    assertThat(Page.of(List.of(analysis(oneThread))).advice())
        .singleElement()
        .asString()
        .contains("other programs took", "close them");
  }

  @Test
  void aRunWithNoSoundPointStillShowsItsScores() {
    Samples all = new Samples(2).addDisturbed("coarse", 2, Disturber.HOST, 10, 12);

    assertThat(new Report(List.of(analysis(all))).rankings())
        .contains("host took", "coarse (11.0 ops/s)")
        .doesNotContain("use coarse");
  }

  @Test
  void theUseOfProcessorsHasItsColumns() throws IOException {
    Map<Metric, List<Double>> forks =
        Map.of(
            Metric.OPS_PER_SECOND, List.of(5.0),
            Metric.CPU_SHARE, List.of(0.99),
            Metric.CPU_NS, List.of(42.0));
    Report report =
        new Report(List.of(analysis(new Samples(2).add("a", 2, PointStatus.OK, forks))));
    report.writeTo(folder);

    assertThat(report.rankings()).contains("CPU/op", "42.0 ns", "CPU share", "99.0%");
    assertThat(Files.readString(folder.resolve("results.csv")))
        .contains(",cpu_share,cpu_ns_per_op", ",0.99,42");
  }

  private static Analysis analysis(Samples samples) {
    return Analysis.of(samples.on("here"));
  }

  private List<String> rows(String file, String pattern) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .filter(row -> row.matches(".*" + pattern + ".*"))
        .toList();
  }
}
