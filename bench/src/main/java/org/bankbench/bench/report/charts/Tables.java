package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Fit;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.analysis.ThreadRole;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Table.ColumnSpec;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.report.findings.Starvation;
import org.bankbench.bench.results.Metric;

/** The two main tables of a scenario. */
public final class Tables {
  public static final String RANKING = "Ranking";

  private record RankedScore(String rank, Score score) {}

  private Tables() {}

  /** Returns every point, ranked within each thread count. A simulation's speed is left out. */
  static Table ranking(ScenarioAnalysis scenario) {
    boolean speed = !scenario.setup().localityOnly();
    List<RankedScore> places = new ArrayList<>();
    for (Ranking ranking : scenario.rankings()) {
      List<Score> ranked = speed ? ranking.ranked() : Findings.byLocality(ranking);
      for (int i = 0; i < ranked.size(); i++) {
        places.add(new RankedScore(speed ? String.valueOf(i + 1) : "", ranked.get(i)));
      }
      ranking.others().forEach(score -> places.add(new RankedScore("", score)));
    }
    List<ColumnSpec<RankedScore>> columns = new ArrayList<>();
    columns.add(figure("threads", score -> Words.plain(score.concurrency())));
    columns.add(number("rank", RankedScore::rank));
    columns.add(text("subject", place -> place.score().subject()));
    if (speed) {
      columns.addAll(speedColumns(scenario));
    }
    columns.addAll(behaviourColumns());
    columns.add(text("status", place -> Caveats.status(place.score())));
    return Table.of(RANKING, places, columns);
  }

  static Table models(ScenarioAnalysis scenario) {
    return Table.of(
        "Scaling models",
        scenario.series().stream().filter(series -> series.fittable().size() > 1).toList(),
        List.of(
            text("subject", Series::subject),
            amdahl("Amdahl serial share", fit -> Format.withInterval(fit.sigma(), Format::percent)),
            amdahl("speed-up ceiling", Tables::ceiling),
            amdahl("Amdahl R²", fit -> Format.number(fit.rSquared())),
            usl("USL σ", fit -> Format.withInterval(fit.sigma(), Format::percent)),
            usl("USL κ", fit -> Format.withInterval(fit.kappa(), Format::number)),
            usl("peak threads", Tables::peak),
            usl("USL R²", fit -> Format.number(fit.rSquared())),
            text("basis", Tables::basis)));
  }

  /** Returns the figures of JMH's profilers, each as the mean of a point's forks. */
  static Table profilers(ScenarioAnalysis scenario) {
    record Figure(Score score, String name, double mean) {}
    List<Figure> figures = new ArrayList<>();
    for (Score score : scenario.scores()) {
      score.observation().details().stream()
          .flatMap(fork -> fork.profile().entrySet().stream())
          .collect(
              Collectors.groupingBy(
                  Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)))
          .forEach((name, mean) -> figures.add(new Figure(score, name, mean)));
    }
    figures.sort(Comparator.comparing(Figure::name).thenComparingInt(one -> one.score().threads()));
    return Table.of(
        "Profilers",
        figures,
        List.of(
            text("figure", Figure::name),
            number("threads", one -> String.valueOf(one.score().threads())),
            text("subject", one -> Caveats.name(one.score())),
            number("mean of the forks", one -> Format.number(one.mean()))));
  }

  /** Says what a subject's models rest on, or why it has none. */
  public static String basis(Series series) {
    int points = series.fittable().size();
    if (series.slowsDown()) {
      return series.slowsWithinNoise() ? "slows down, within the noise" : "slows down";
    }
    return points == 2 ? "two-point estimate" : points + " thread counts";
  }

  private static List<ColumnSpec<RankedScore>> speedColumns(ScenarioAnalysis scenario) {
    return List.of(
        figure(scenario.setup().unit(), score -> Format.large(score.throughput().value())),
        figure("95% interval", score -> Format.interval(score.throughput(), Format::large)),
        figure("vs " + scenario.baseline(), score -> Format.times(score.againstBaseline().value())),
        figure("speed-up", score -> Format.times(score.speedup().value()) + base(score)),
        figure("Karp-Flatt", score -> Format.percent(score.karpFlatt())),
        figure("CPU/op", score -> Format.nanos(score.mean(Metric.CPU_NS))),
        figure("CPU share", score -> Format.percent(score.mean(Metric.CPU_SHARE))),
        figure("round, ms", score -> Format.number(1e3 * score.mean(Metric.ROUND_SECONDS))),
        figure("TSC cycles", score -> Format.large(score.mean(Metric.ROUND_CYCLES))));
  }

  private static List<ColumnSpec<RankedScore>> behaviourColumns() {
    return List.of(
        figure("tellers keep", score -> Starvation.cell(ThreadRole.TELLERS, score)),
        figure("audits/s", score -> Format.large(score.mean(Metric.AUDITS_PER_SECOND))),
        figure("auditors keep", score -> Starvation.cell(ThreadRole.AUDITORS, score)),
        figure("longest wait", score -> Format.nanos(score.summary(Metric.LONGEST_WAIT_NS))),
        figure("in hardware", score -> Format.percent(score.mean(Metric.HARDWARE_COMMITS))),
        figure(
            "fairness deviation",
            score -> Format.percent(score.mean(Metric.FAIRNESS_DEVIATION_PCT) / 100)),
        figure("cross-node", score -> Format.percent(score.mean(Metric.CROSS_NODE_RATIO))),
        figure("missed", score -> Format.percent(score.mean(Metric.MISSED_RATIO))),
        figure("wake p50, µs", score -> Format.large(score.mean(Metric.WAKE_UP_P50_NS) / 1e3)),
        figure("wake p99, µs", score -> Format.large(score.mean(Metric.WAKE_UP_P99_NS) / 1e3)),
        figure("p50, ns", score -> Format.large(score.mean(Metric.LATENCY_P50_NS))),
        figure("p99, ns", score -> Format.large(score.mean(Metric.LATENCY_P99_NS))),
        figure("bytes/account", score -> whole(score.mean(Metric.BYTES_PER_ACCOUNT))),
        figure("bytes/op", score -> bytes(score.mean(Metric.ALLOCATED_BYTES))),
        figure(
            "refused",
            score ->
                score.mean(Metric.REFUSALS) > 0
                    ? Format.percent(score.mean(Metric.REFUSALS))
                    : ""));
  }

  private static String whole(double number) {
    return Double.isNaN(number) ? "" : String.valueOf(Math.round(number));
  }

  /** JMH's own bookkeeping allocates a little. */
  private static String bytes(double perOperation) {
    return perOperation < 0.1 ? "<0.1" : Format.number(perOperation);
  }

  private static String base(Score score) {
    return score.speedup().exists() && score.baseThreads() > 1
        ? " over " + Words.plain(score.baseThreads())
        : "";
  }

  private static String ceiling(Fit fit) {
    if (fit.isTwoPointEstimate()) {
      return "";
    }
    return fit.sigma().value() == 0 ? "none seen" : Format.times(fit.speedupCeiling());
  }

  private static String peak(Fit fit) {
    double peak = fit.peakThreads().value();
    if (Double.isInfinite(peak)) {
      return "none seen";
    }
    return Format.withInterval(fit.peakThreads(), Format::number)
        + (peak > fit.mostThreads() ? ", projected" : "");
  }

  private static ColumnSpec<RankedScore> figure(String header, Function<Score, String> cell) {
    return number(header, place -> cell.apply(place.score()));
  }

  private static ColumnSpec<Series> amdahl(String header, Function<Fit, String> cell) {
    return number(header, series -> cell(series.fit(Fit.Law.AMDAHL), cell));
  }

  private static ColumnSpec<Series> usl(String header, Function<Fit, String> cell) {
    return number(header, series -> cell(series.fit(Fit.Law.USL), cell));
  }

  private static String cell(Optional<Fit> fit, Function<Fit, String> cell) {
    return fit.map(cell).orElse("");
  }
}
