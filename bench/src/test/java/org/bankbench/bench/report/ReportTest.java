package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.imports.Datasets;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.render.Page;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.Setup;
import org.bankbench.imports.model.ImportOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final List<Double> FAST = List.of(29.9, 30.0, 30.1);

  private final Samples withCoarse = new Samples(2).add("coarse", 2, 9.9, 10, 10.1);

  @TempDir Path folder;

  @Test
  void namesTheWinnerItsMarginAndTheEvidence() {
    withCoarse.add(
        "htm",
        2,
        PointStatus.OK,
        Map.of(
            Metric.OPS_PER_SECOND,
            FAST,
            Metric.HARDWARE_COMMITS,
            List.of(0.97),
            Metric.ABORTS_CONFLICT,
            List.of(0.02)));

    Findings findings = findings(withCoarse);

    assertThat(findings.verdicts())
        .singleElement()
        .asString()
        .contains("htm is fastest", "3.00x", "coarse");
    assertThat(findings.evidence())
        .singleElement()
        .asString()
        .contains("97.0% of operations in hardware", "20.0 times", "conflict");
    assertThat(findings.caveats()).isEmpty();
  }

  @Test
  void tooNoisyToTellIsNeverCalledATie() {
    assertThat(findings(withCoarse.add("fine", 2, 5, 12, 30)).verdicts())
        .singleElement()
        .asString()
        .contains("fine has the highest mean", "too noisy to tell from coarse")
        .doesNotContain("tie", "the same");
  }

  @Test
  void subjectsThatSurelyDifferByLittleAreTheSame() {
    assertThat(findings(withCoarse.add("fine", 2, 10, 10.1, 10.2)).verdicts())
        .singleElement()
        .asString()
        .contains("the same as coarse, within 5%");
  }

  @Test
  void eachPairStandsOnceWithItsVerdict() throws IOException {
    write(
        new Samples(2)
            .addPaired("a", 2, 10, 50, 20)
            .addPaired("b", 2, 20, 100, 40)
            .addPaired("c", 2, 10.1, 49.5, 20)
            .addPaired("=d", 2, 1, 500, 20)
            .on("here"));

    assertThat(
            read("pairs.csv").lines().map(row -> row.replaceAll(",[\\d.]+,[\\d.]+,[\\d.]+,", " ")))
        .containsExactly(
            "scenario,threads,subject,other,ratio,ci_low,ci_high,verdict,note,source",
            "transfer,2,a,b slower,,here.json",
            "transfer,2,a,c same,,here.json",
            "transfer,2,a,'=d undecided,,here.json",
            "transfer,2,b,c faster,,here.json",
            "transfer,2,b,'=d undecided,,here.json",
            "transfer,2,c,'=d undecided,,here.json");
    assertThat(read("pairs.csv")).contains("a,b,0.5,0.5,0.5,slower");
  }

  @Test
  void oneForkClaimsNoWinner() {
    Findings findings = findings(new Samples(2).add("a", 4, 1).add("b", 4, 2));

    assertThat(findings.verdicts()).singleElement().asString().contains("b came out highest");
    assertThat(String.join(" ", findings.caveats())).contains("single fork", "oversubscribed");
  }

  @Test
  void aFallbackIsLabelledInEveryOutput() throws IOException {
    Report report =
        write(
            withCoarse
                .add("htm", 2, PointStatus.FALLBACK_ONLY, Map.of(Metric.OPS_PER_SECOND, FAST))
                .on("here"));

    for (String output : List.of(report.rankings(), read("report.md"), read("report.html"))) {
      assertThat(output).contains("htm (fallback-only) is fastest", "the reason");
    }
    assertThat(read("results.csv")).contains("htm,2,fallback-only,30,");
    assertThat(read("pairs.csv")).contains("slower,htm (fallback-only),");
  }

  @Test
  void aSimulationMakesNoClaimAboutSpeed() {
    Samples simulated = new Samples(new Setup("locks", "s", "ops/s", 2, 1, true, null));
    simulated.add(
        "cna",
        2,
        PointStatus.OK,
        Map.of(Metric.OPS_PER_SECOND, FAST, Metric.CROSS_NODE_RATIO, List.of(0.01)));

    assertThat(new Report(List.of(Analysis.of(simulated.on("here")))).rankings())
        .contains("simulated", "1.00%")
        .doesNotContain("ops/s");
  }

  @Test
  void anInvalidBankHasNoScoreAndTheCsvIgnoresTheLocale() throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      write(
          new Samples(2).add("a", 1, 1234.5).add("b", 1, PointStatus.INVALID, Map.of()).on("here"));
    } finally {
      Locale.setDefault(usual);
    }

    assertThat(read("results.csv"))
        .startsWith(
            "suite,scenario,subject,threads,status,ops_per_second,ci_low,ci_high,hardware_commit_ratio,fairness_deviation_pct,")
        .contains("\nbanks,transfer,a,1,ok,1234.5,,,,,", "\nbanks,transfer,b,1,invalid,,,,,,");
  }

  @Test
  void namesStayTextAndSurviveARoundTrip() throws IOException {
    write(new Samples(2).add("=1+1", 1, 1).add("=1+1", 2, 2).add("</script><b>|", 1, 3).on("here"));

    assertThat(read("results.csv")).contains(",'=1+1,").doesNotContain(",=1+1");
    assertThat(read("fits.csv")).contains(",'=1+1,").doesNotContain(",=1+1");
    assertThat(read("report.md")).contains("&lt;/script&gt;&lt;b&gt;\\|").doesNotContain("<b>");
    assertThat(read("report.html")).doesNotContain("</script><b>");
    assertThat(
            Datasets.readEach(List.of(folder.resolve("results.csv")), ImportOptions.NONE)
                .getFirst()
                .observations())
        .extracting(Observation::subject)
        .containsOnly("=1+1", "</script><b>|");
  }

  @Test
  void machinesStayApart() {
    Page page =
        Page.of(
            List.of(
                Analysis.of(withCoarse.on("here")),
                Analysis.of(new Samples(2).add("coarse", 2, 50).on("there"))));

    assertThat(page.scenarios().getFirst().views())
        .extracting(view -> view.findings().verdicts().getFirst())
        .satisfiesExactly(
            first -> assertThat(first).contains(" 10"),
            second -> assertThat(second).contains(" 50"));
  }

  private static Findings findings(Samples samples) {
    return Findings.of(Analysis.of(samples.on("here")).scenarios().getFirst());
  }

  private Report write(Dataset... datasets) {
    Report report = new Report(Arrays.stream(datasets).map(Analysis::of).toList());
    report.writeTo(folder);
    return report;
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
