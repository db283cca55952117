package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.TimedTurn;
import org.bankbench.bench.results.TimedTurns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadReportTest {
  private static final double RATE = 300_000;
  private static final Map<String, Double> SPEEDS =
      Map.of("coarse", 3e7, "fine", 2e7, "fine-word", 1e7);

  @TempDir Path folder;

  @Test
  void theAdviceChoosesAmongThoseThatMetTheObjective() throws IOException {
    Report report =
        report(
            subject -> atRate(subject.equals("coarse") ? 900_000 : 5_000, 1_000), "rate", "300k");
    report.writeTo(folder);

    assertThat(words(report))
        .startsWith(
            "For transfer, 64 accounts, at 2 threads and 300 k calls a second, use fine: the fastest of the 2 that met p99.9 within 200 µs.")
        .doesNotContain("use coarse", "machine decides");
    assertThat(Files.readAllLines(folder.resolve("latency.csv")))
        .anyMatch(line -> line.matches(".*,coarse,2,all,300000,300000,90\\d{4},.*,missed,.*"))
        .anyMatch(line -> line.matches(".*,fine,2,transfer,.*,met,.*"))
        .anyMatch(line -> line.contains(",floor,2,all,"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("against offered load", "Percentiles at 2 threads");
  }

  @Test
  void ifTheFloorMissesItTooTheMachineDecides() {
    assertThat(words(report(_ -> atRate(4_000_000, 3_000_000), "rate", "300k")))
        .contains("no subject met p99.9 within 200 µs", "The machine decides, and not the bank")
        .doesNotContain("use ");
  }

  @Test
  void oneThatTheMachinesPausesSparedIsNotAdvised() {
    Report report =
        report(
            subject -> atRate(subject.equals("fine") ? 5_000 : 4_000_000, 3_000_000),
            "rate",
            "300k");

    assertThat(words(report))
        .contains("no subject surely met", "Undecided: fine.", "The machine decides")
        .doesNotContain("use ");
  }

  @Test
  void aPauseInTheFloorAloneDoesNotCostTheAdvice() {
    assertThat(words(report(_ -> atRate(5_000, 3_000_000), "rate", "300k")))
        .contains("use coarse")
        .doesNotContain("machine decides");
  }

  @Test
  void oneThatCannotKeepUpHasMissed() {
    TimedTurn behind =
        new TimedTurn(RATE, 120_000, true, false, TimedTurns.of(RATE, 10, false).calls());

    assertThat(
            words(
                report(
                    subject -> subject.equals("coarse") ? List.of(behind) : atRate(10, 10),
                    "rate",
                    "300k")))
        .contains("use fine:", "coarse (it reached 120 k) cannot keep up");
  }

  @Test
  void withNoRateTheHighestLoadRanksThem() {
    Function<String, List<TimedTurn>> turns =
        subject ->
            List.of(
                TimedTurns.of(1e5, 10, false),
                TimedTurns.of(1e6, subject.equals("fine-word") ? 10 : 900_000, false));

    assertThat(words(report(turns)))
        .contains(
            "use fine-word: fine-word meets p99.9 within 200 µs up to 1.00 M calls a second, and coarse up to 100 k.");
  }

  @Test
  void aRareOperationThatTakesMostOfTheTimeIsNamed() {
    Function<String, List<TimedTurn>> turns =
        subject ->
            List.of(
                new TimedTurn(
                    RATE,
                    RATE,
                    false,
                    false,
                    List.of(
                        TimedTurn.Calls.of("transfer", 4, TimedTurns.histogram(10, 9_900)),
                        TimedTurn.Calls.of(
                            "total",
                            subject.equals("fine-word") ? 96 : 4,
                            TimedTurns.histogram(10, 100)))));

    assertThat(words(report(turns, "rate", "300k")))
        .contains(
            "1.00% of the calls are totals, and at 2 threads they take 96.0% of fine-word's time, and 50.0% of coarse's.");
  }

  @Test
  void severalMachinesStandSideBySideAsRatiosToTheirBaselines() {
    Dataset slow = new Samples(2).add("coarse", 2, 10).add("fine", 2, 30).on("slow");
    Dataset fast = new Samples(2).add("coarse", 2, 1_000).add("fine", 2, 500).on("fast");

    assertThat(new Report(List.of(Analysis.of(slow), Analysis.of(fast))).findings())
        .containsPattern("slow.json \\(slow\\) +fast.json \\(fast\\)\n +2 +fine +3.00x +0.50x");
  }

  @Test
  void aProfilersFiguresReachTheReport() {
    report(_ -> List.of()).writeTo(folder);

    assertThat(folder.resolve("report.md"))
        .content()
        .contains("| cycles (\\#/op) | 2 | fine | 42.0 |");
  }

  private static List<TimedTurn> atRate(long nanos, long floorNanos) {
    return List.of(TimedTurns.of(RATE, nanos, false), TimedTurns.of(RATE, floorNanos, true));
  }

  private static String words(Report report) {
    return report.rankings().replaceAll("\\s+", " ");
  }

  private static Report report(Function<String, List<TimedTurn>> turns, String... rate) {
    Plan plan =
        Plans.banks(
            Stream.concat(
                    Stream.of(
                        "banks",
                        "coarse,fine,fine-word",
                        "accounts",
                        "64",
                        "threads",
                        "2",
                        "forks",
                        "3",
                        "objective",
                        "p99.9=200us"),
                    Stream.of(rate))
                .toArray(String[]::new));
    Results run = Results.start("", Machine.current(), Jvm.current(List.of(), List.of()), plan);
    for (Point point : plan.points()) {
      String subject = point.subject().name();
      Map<Metric, Double> sample =
          Map.of(Metric.OPS_PER_SECOND, SPEEDS.get(subject), Metric.CPU_SHARE, 1.0);
      Fork fork =
          new Fork(
              List.of(),
              List.of(sample),
              Map.of(),
              Map.of("cycles (#/op)", 42.0),
              List.of(),
              false,
              turns.apply(subject));
      run = run.with(PointResult.of(point, PointStatus.OK, "", Collections.nCopies(3, fork)));
    }
    return new Report(List.of(Analysis.of(RunDataset.of("results.json", run))));
  }
}
