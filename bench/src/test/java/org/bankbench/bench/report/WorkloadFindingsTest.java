package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.suites.banks.BankWorkload;
import org.bankbench.bench.suites.banks.Batch;
import org.junit.jupiter.api.Test;

/** What reports say of auditors, legs and inside work, from runs with made-up samples. */
class WorkloadFindingsTest {
  @Test
  void eachStarvedRoleIsNamedAndAStarverOfAuditorsIsNotAdvised() {
    Map<String, Map<Metric, Double>> samples =
        Map.of("coarse", roles(1, 900), "fine", roles(900, 2), "stm-tl2", roles(400, 500));
    String text =
        report(
            point -> samples.get(point.subject().name()),
            "banks",
            "coarse,fine,stm-tl2",
            "threads",
            "1",
            "auditors",
            "1");

    assertThat(text)
        .contains(
            "without starving the auditors, at 1 thread, use stm-tl2",
            "the tellers starve under coarse. Under coarse they keep 0.100% of their speed alone,"
                + " and a call took up to 3.00 ms.",
            "the auditors starve under fine. Under fine they keep 0.200%",
            "neither role starves under stm-tl2. Under stm-tl2 the tellers keep 40.0%");
  }

  @Test
  void aSeriesOfLegsSaysWhereEachFallsBehindTheLockOrOutOfHardware() {
    String text =
        report(
            point -> {
              int legs = ((Batch) ((BankWorkload) point.workload()).operations()).legs();
              return switch (point.subject().name()) {
                case "coarse" -> speed(100);
                case "fine" -> speed(legs == 8 ? 200 : 50);
                default ->
                    Map.of(
                        Metric.OPS_PER_SECOND,
                        150.0,
                        Metric.OPERATIONS,
                        100.0,
                        Metric.HARDWARE_COMMITS,
                        legs < 128 ? 99.0 : 1.0,
                        Metric.ABORTS_CAPACITY,
                        99.0);
              };
            },
            "banks",
            "coarse,fine,htm",
            "threads",
            "1",
            "legs",
            "128,2,8,32");

    assertThat(text)
        .contains(
            "batch, 1024 accounts, by legs",
            "Slower than coarse at 1 thread, from 32 legs on: fine.",
            "with 128 legs: htm.",
            "From 128 legs on, htm finishes under half of its entries in hardware (1.00% there);"
                + " the chief cause of aborts is capacity.");
  }

  @Test
  void thePredictedCeilingStandsBesideTheMeasuredSpeedUp() {
    assumeThat(Machine.current().unthrottledCpus()).isGreaterThan(1);
    String text =
        report(
            point -> speed(point.threads() == 1 ? 100 : 120),
            "banks",
            "coarse",
            "threads",
            "1,2",
            "local-work",
            "100",
            "inside-work",
            "100,300");

    assertThat(text)
        .contains(
            "75.0% of the work is inside operations. At 2 threads that predicts at most 1.33x for a"
                + " global lock, and 1.14x by Amdahl's law; measured: 1.20x",
            "ceiling of a global lock, predicted 2.00 1.33");
  }

  @Test
  void theLayoutIsSaidToDecideOnlyIfARivalStandsBetweenTwins() {
    assertThat(layouts("100000", Map.of("fine-word-packed", 120, "coarse", 100, "fine-word", 30)))
        .contains(
            "bytes/account",
            "At 1 thread the layout, and not the synchronisation, decides:"
                + " fine-word-packed (8 bytes/account) is faster than coarse, and fine-word (148"
                + " bytes/account), the same algorithm, is slower.")
        .doesNotContain("With so many accounts");
    assertThat(layouts("4", Map.of("fine-word-packed", 50, "coarse", 100, "fine-word", 200)))
        .contains("fine-word (148 bytes/account) is faster than coarse, and fine-word-packed");
    assertThat(layouts("100000", Map.of("fine-word-packed", 80, "coarse", 100, "fine-word", 30)))
        .doesNotContain("the layout");
  }

  @Test
  void withNoTwinALargeLoserIsOnlySuspected() {
    Map<String, Integer> speeds = Map.of("coarse", 100, "fine-word", 30);
    assertThat(layouts("100000", speeds))
        .contains(
            "size as well as synchronisation may put fine-word (148 bytes/account) behind coarse"
                + " (8 bytes/account).");
    assertThat(layouts("1024", speeds)).doesNotContain("With so many accounts");
  }

  private static String layouts(String accounts, Map<String, Integer> speeds) {
    return report(
        point ->
            Map.of(
                Metric.OPS_PER_SECOND,
                (double) speeds.getOrDefault(point.subject().name(), 0),
                Metric.BYTES_PER_ACCOUNT,
                point.subject().name().equals("fine-word") ? 148.0 : 8.0),
        "banks",
        String.join(",", speeds.keySet()),
        "threads",
        "1",
        "accounts",
        accounts);
  }

  private static Map<Metric, Double> speed(double operations) {
    return Map.of(Metric.OPS_PER_SECOND, operations);
  }

  private static Map<Metric, Double> roles(double operations, double audits) {
    return Map.of(
        Metric.OPS_PER_SECOND, operations,
        Metric.OPS_PER_SECOND_ALONE, 1_000.0,
        Metric.AUDITS_PER_SECOND, audits,
        Metric.AUDITS_PER_SECOND_ALONE, 1_000.0,
        Metric.LONGEST_WAIT_NS, 3e6,
        Metric.LONGEST_AUDIT_NS, 4e6);
  }

  private static String report(Function<Point, Map<Metric, Double>> sample, String... settings) {
    Plan plan = Plans.banks(settings);
    Results run =
        Results.start("bankbench run", Machine.current(), Jvm.current(List.of(), List.of()), plan);
    for (Point point : plan.points()) {
      Fork fork = new Fork(List.of(), List.of(sample.apply(point)), Map.of(), Map.of());
      run = run.with(PointResult.of(point, PointStatus.OK, "", List.of(fork, fork)));
    }
    return new Report(List.of(Analysis.of(RunDataset.of("run", run))))
        .rankings()
        .replaceAll("\\s+", " ");
  }
}
