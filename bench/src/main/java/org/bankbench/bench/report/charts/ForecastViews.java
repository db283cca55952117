package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Forecast;
import org.bankbench.bench.analysis.ModelError;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Table.ColumnSpec;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.ForecastFindings;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.report.findings.StallFindings;
import org.bankbench.bench.results.Metric;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Stall;

/** What a report shows of a simulation, beside the charts that a measurement would get. */
public final class ForecastViews {
  private static final int LINES_OF_EACH = 3;

  /** The parts into which the threads' time is split. */
  private enum TimePart {
    WORKING("working"),
    FETCHING("fetching lines", Cause.SHARING, Cause.FALSE_SHARING),
    WAITING("waiting", Cause.WAITING),
    ABORTED("in aborted work", Cause.ABORT);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes it immutable.
    private final List<Cause> causes;

    TimePart(String label, Cause... causes) {
      this.label = label;
      this.causes = List.of(causes);
    }

    double percentOf(List<Stall> stalls) {
      double lost =
          stalls.stream()
              .filter(stall -> this == WORKING || causes.contains(stall.cause()))
              .mapToDouble(Stall::share)
              .sum();
      return 100 * Math.clamp(this == WORKING ? 1 - lost : lost, 0, 1);
    }
  }

  private record LineOf(Score score, Stall stall) {}

  private ForecastViews() {}

  /** The view's first tables are those for a terminal: see {@link View#leadingTables}. */
  public static View of(SimulatedScenario scenario, ModelError error, String source) {
    ScenarioAnalysis analysis = scenario.analysis();
    List<Chart> charts = new ArrayList<>(Charts.of(analysis));
    List<Score> busiest = analysis.rankings().getLast().ranked();
    if (!busiest.isEmpty()) {
      // After throughput and speed-up, which they explain.
      charts.addAll(Math.min(2, charts.size()), timeCharts(scenario, busiest));
    }
    List<Table> leading =
        withRows(throughputs(analysis), limits(scenario, busiest, ""), freezes(scenario));
    List<Table> tables = new ArrayList<>(leading);
    tables.addAll(
        withRows(lines(scenario, busiest), Tables.ranking(analysis), Tables.models(analysis)));
    return new View(
        source,
        ForecastFindings.of(scenario, error),
        charts,
        tables,
        leading.size(),
        analysis.setup().machine());
  }

  /** Returns the best of each family, in the scenario in which threads get least in the way. */
  public static Optional<Table> families(Forecast forecast) {
    return forecast.scenarios().stream()
        .min(Comparator.comparingDouble(scenario -> scenario.analysis().setup().contention()))
        .map(
            scenario -> {
              Set<String> seen = new HashSet<>();
              List<Score> best =
                  scenario.busiest().ranked().stream()
                      .filter(score -> seen.add(forecast.familyOf(score)))
                      .toList();
              return limits(scenario, best, "Each family's best, for " + scenario.name());
            })
        .filter(table -> !table.rows().isEmpty());
  }

  /** Returns every point of this machine that was both measured and simulated. */
  public static Table checks(ModelError error) {
    return Table.of(
        "This machine, measured and simulated",
        error.checks().reversed(),
        List.of(
            text("scenario", check -> check.measured().observation().setup().scenario()),
            text("subject", check -> Caveats.name(check.measured())),
            number("threads", check -> String.valueOf(check.measured().threads())),
            number("measured", check -> Format.large(check.measuredPerSecond())),
            number("simulated", check -> Format.large(check.simulatedPerSecond())),
            number("ratio", check -> Format.times(check.ratio()))));
  }

  private static List<Table> withRows(Table... tables) {
    return Arrays.stream(tables).filter(table -> !table.rows().isEmpty()).toList();
  }

  private static Table throughputs(ScenarioAnalysis analysis) {
    List<ColumnSpec<Series>> columns = new ArrayList<>(List.of(text("subject", Series::subject)));
    for (Ranking ranking : analysis.rankings()) {
      columns.add(
          number(
              Words.plain(ranking.threads()),
              series ->
                  series.scores().stream()
                      .filter(score -> score.concurrency() == ranking.threads())
                      .map(
                          score ->
                              score.isSound()
                                  ? Format.large(score.throughput().value())
                                  : score.observation().status().label())
                      .findFirst()
                      .orElse("")));
    }
    List<Series> fastestFirst =
        analysis.series().stream()
            .sorted(
                Comparator.comparingDouble(
                    series -> -series.scores().getLast().throughput().value()))
            .toList();
    return Table.of("Simulated " + analysis.setup().unit() + ", by threads", fastestFirst, columns);
  }

  private static Table limits(SimulatedScenario scenario, List<Score> scores, String title) {
    String threads = Words.threads(scenario.analysis().rankings().getLast().threads());
    return Table.of(
        title.isEmpty() ? "Where each stops scaling, and why (simulated)" : title + " (simulated)",
        scores.stream().filter(score -> score.threads() > 1).toList(),
        List.of(
            text("subject", Caveats::name),
            text("threads: speed-up", score -> StallFindings.reach(seriesOf(score, scenario))),
            text(
                "its worst line at " + threads + ", by share of time",
                score -> StallFindings.chief(scenario.stalls(score)))));
  }

  private static Table freezes(SimulatedScenario scenario) {
    return Table.of(
        "While one thread is frozen for "
            + Format.nanos((double) scenario.freezeNanos())
            + " (simulated)",
        scenario.frozen().stream()
            .flatMap(frozen -> frozen.rankings().stream())
            .flatMap(ranking -> ranking.ranked().stream())
            .toList(),
        List.of(
            number("threads", score -> String.valueOf(score.threads())),
            text("subject", Caveats::name),
            number("the others' ops/s", score -> Format.large(score.throughput().value())),
            number("of their usual", score -> StallFindings.share(scenario.kept(score))),
            number("longest wait", ForecastViews::longestWait),
            number(
                "usual longest wait",
                score -> scenario.unfrozen(score).map(ForecastViews::longestWait).orElse(""))));
  }

  private static String longestWait(Score score) {
    return Format.nanos(score.summary(Metric.LONGEST_WAIT_NS));
  }

  private static Table lines(SimulatedScenario scenario, List<Score> busiest) {
    return Table.of(
        "The lines that stall most, at the most threads (simulated)",
        busiest.stream()
            .flatMap(
                score ->
                    scenario.stalls(score).stream()
                        .limit(LINES_OF_EACH)
                        .map(stall -> new LineOf(score, stall)))
            .toList(),
        List.of(
            text("subject", line -> Caveats.name(line.score)),
            text("source", line -> line.stall.source()),
            text("variable", line -> line.stall.datum()),
            text("cause", line -> line.stall.cause().label()),
            number("share of time", line -> Format.percent(line.stall.share()))));
  }

  private static List<Chart> timeCharts(SimulatedScenario scenario, List<Score> busiest) {
    List<Score> shown = busiest.stream().limit(Charts.MOST_SUBJECTS).toList();
    List<Chart.StackLayer> layers = new ArrayList<>();
    List<Chart> curves = new ArrayList<>();
    for (TimePart part : TimePart.values()) {
      List<Double> percents =
          shown.stream().map(score -> part.percentOf(scenario.stalls(score))).toList();
      layers.add(new Chart.StackLayer(part.label, layers.size(), percents));
      if (scenario.analysis().rankings().size() > 1
          && percents.stream().anyMatch(percent -> percent > 1)) {
        curves.add(curve(scenario, shown, part));
      }
    }
    Chart stacks =
        new Chart.StackedBars(
            "Where the time goes at " + Words.threads(shown.getFirst().threads()),
            "% of the threads' time",
            shown.stream().map(Caveats::name).toList(),
            layers,
            timeTable(scenario, shown, TimePart.values()));
    return Stream.concat(Stream.of(stacks), curves.stream()).toList();
  }

  private static Chart curve(SimulatedScenario scenario, List<Score> shown, TimePart part) {
    List<Chart.Line> lines = new ArrayList<>();
    List<Score> all = new ArrayList<>();
    for (Score last : shown) {
      List<Score> scores =
          seriesOf(last, scenario).scores().stream().filter(Score::isSound).toList();
      all.addAll(scores);
      lines.add(
          Chart.Line.unfitted(
              last.subject(),
              Caveats.name(last),
              scores.stream()
                  .map(
                      score ->
                          Chart.Dot.bare(score.threads(), part.percentOf(scenario.stalls(score))))
                  .toList()));
    }
    return Chart.Lines.overThreads(
        "Time " + part.label, "% of the time", lines, 0, timeTable(scenario, all, part));
  }

  private static Table timeTable(
      SimulatedScenario scenario, List<Score> scores, TimePart... parts) {
    List<ColumnSpec<Score>> columns = new ArrayList<>();
    columns.add(text("subject", Caveats::name));
    columns.add(number("threads", score -> String.valueOf(score.threads())));
    for (TimePart part : parts) {
      columns.add(
          number(
              part.label,
              score -> StallFindings.share(part.percentOf(scenario.stalls(score)) / 100)));
    }
    return Table.of("", scores, columns);
  }

  private static Series seriesOf(Score score, SimulatedScenario scenario) {
    return scenario.analysis().series().stream()
        .filter(series -> series.subject().equals(score.subject()))
        .findFirst()
        .orElseThrow();
  }
}
