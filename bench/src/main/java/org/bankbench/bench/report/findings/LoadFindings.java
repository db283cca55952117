package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.LoadRanking;
import org.bankbench.bench.analysis.LoadResult;
import org.bankbench.bench.analysis.ModelError;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.LoadSearch;
import org.bankbench.bench.results.Setup;

/** What a scenario's latencies under load show, and what to use if there is an objective. */
public final class LoadFindings {
  /** A subject whose percentile is within this factor of the floor's cannot be told from it. */
  private static final int NEAR_THE_FLOOR = 2;

  private static final String NO_PAUSES =
      "Simulated latencies leave out the system's and the garbage collector's pauses.";

  private final ScenarioAnalysis scenario;
  private final List<LoadRanking> rankings;
  private final Setup setup;
  private final Load load;
  private final Function<Ranking, List<Score>> leaders;

  /** {@code leaders} gives the fastest of a ranking, and all that it does not surely beat. */
  private LoadFindings(
      ScenarioAnalysis scenario,
      List<LoadRanking> rankings,
      Function<Ranking, List<Score>> leaders) {
    this.scenario = scenario;
    this.rankings = rankings;
    this.leaders = leaders;
    setup = rankings.getFirst().setup();
    load = Objects.requireNonNull(rankings.getFirst().load());
  }

  /** Is empty if the scenario was offered no load. */
  public static Optional<LoadFindings> of(ScenarioAnalysis scenario) {
    return of(scenario, Ranking::leaders);
  }

  public static Optional<LoadFindings> of(SimulatedScenario scenario, ModelError error) {
    return of(scenario.analysis(), ranking -> scenario.leaders(ranking, error));
  }

  private static Optional<LoadFindings> of(
      ScenarioAnalysis scenario, Function<Ranking, List<Score>> leaders) {
    return Optional.of(LoadRanking.of(scenario))
        .filter(all -> !all.isEmpty() && all.getFirst().load() != null)
        .map(all -> new LoadFindings(scenario, all, leaders));
  }

  /** Returns them in order of threads. */
  public List<LoadRanking> rankings() {
    return rankings;
  }

  /** Answers for the most threads and the highest rate; and then, if none met it, where one did. */
  public Optional<String> advice(String name) {
    if (load.objective() == null) {
      return Optional.empty();
    }
    LoadRanking busiest = rankings.getLast();
    List<String> sentences =
        new ArrayList<>(List.of("For " + name + ", " + answer(busiest, rates().getLast())));
    ShareFindings.ifDecisive(busiest.ranking()).ifPresent(sentences::add);
    if (!isMet(busiest, rates().getLast())) {
      rates().reversed().stream()
          .flatMap(
              rate ->
                  rankings.reversed().stream()
                      .filter(one -> isMet(one, rate))
                      .map(one -> answer(one, rate)))
          .findFirst()
          .ifPresent(instead -> sentences.add("But " + instead));
    }
    if (setup.isSimulated()) {
      sentences.add(NO_PAUSES);
    }
    return Optional.of(String.join(" ", sentences));
  }

  public Findings findings() {
    List<String> verdicts = new ArrayList<>();
    for (LoadRanking ranking : rankings) {
      rates().forEach(rate -> verdicts.add("A" + answer(ranking, rate).substring(1)));
    }
    List<String> caveats = new ArrayList<>(Caveats.ofStatuses(scenario));
    if (setup.isSimulated()) {
      caveats.add(NO_PAUSES);
    } else if (scenario.scores().stream().anyMatch(score -> score.forks() == 1)) {
      caveats.add("With a single fork, an interval covers only how its turns differ.");
    }
    List<String> few =
        rankings.stream()
            .flatMap(ranking -> ranking.results().stream())
            .filter(
                result ->
                    result.offered() > 0
                        && result.keepsUp()
                        && !result.all().percentile(load.percentile()).exists())
            .map(LoadResult::subject)
            .distinct()
            .toList();
    if (!few.isEmpty()) {
      caveats.add(
          "%s: too few calls for %s, which takes %s.%s"
              .formatted(
                  Format.list(few),
                  Objective.name(load.percentile()),
                  Format.large((double) Objective.callsFor(load.percentile())),
                  setup.isSimulated() ? "" : " Raise --iteration-time."));
    }
    return new Findings(verdicts, List.of(), caveats);
  }

  /** A search has no rates of its own, and gets one answer. */
  private List<Double> rates() {
    return load.searches() ? List.of(Double.NaN) : load.rates();
  }

  private boolean isMet(LoadRanking ranking, double rate) {
    return load.searches()
        ? ranking.capacities().stream().anyMatch(one -> one.perSecond().value() > 0)
        : !ranking.thatHave(LoadResult.Verdict.MET, rate).ranked().isEmpty();
  }

  private String answer(LoadRanking ranking, double rate) {
    String where =
        "at "
            + Words.threads(ranking.ranking().threads())
            + (load.searches() ? "" : " and " + perSecond(rate))
            + ", ";
    Objective objective = load.objective();
    String answer =
        objective == null
            ? range(ranking.at(rate))
            : load.searches() ? highest(ranking, objective) : choice(ranking, rate, objective);
    return where + answer + laggards(ranking.at(rate)) + machine(ranking, rate);
  }

  private String range(List<LoadResult> results) {
    List<LoadResult> sorted = lowestFirst(results);
    if (sorted.isEmpty()) {
      return "no subject has a " + Objective.name(load.percentile()) + " to quote.";
    }
    return Objective.name(load.percentile())
        + (sorted.size() == 1 ? " is " : " is from " + figure(sorted.getFirst()) + " to ")
        + figure(sorted.getLast())
        + ".";
  }

  private String choice(LoadRanking ranking, double rate, Objective objective) {
    Ranking met = ranking.thatHave(LoadResult.Verdict.MET, rate);
    List<Score> unsure = ranking.thatHave(LoadResult.Verdict.UNDECIDED, rate).ranked();
    String undecided = unsure.isEmpty() ? "" : " Undecided: " + names(unsure, "and") + ".";
    if (met.ranked().isEmpty()) {
      return "no subject %smet %s.%s%s"
          .formatted(
              unsure.isEmpty() ? "" : "surely ",
              goal(objective),
              lowestFirst(ranking.at(rate)).stream()
                  .findFirst()
                  .map(best -> " The lowest is " + figure(best) + ".")
                  .orElse(""),
              undecided);
    }
    Score best = met.ranked().getFirst();
    LoadResult result =
        ranking.at(rate).stream()
            .filter(one -> one.subject().equals(best.subject()))
            .findFirst()
            .orElseThrow();
    String figures =
        "%s has %s at %s, and can do %s."
            .formatted(
                best.subject(),
                Objective.name(objective.percentile()),
                Format.withInterval(result.all().percentile(objective.percentile()), Format::nanos),
                perSecond(best.throughput().value()));
    String why =
        met.ranked().size() == 1
            ? "it alone met "
            : "the fastest of the " + met.ranked().size() + " that met ";
    return "use %s: %s%s. %s%s"
        .formatted(names(leaders.apply(met), "or"), why, goal(objective), figures, undecided);
  }

  private static String highest(LoadRanking ranking, Objective objective) {
    List<LoadRanking.Capacity> all = ranking.capacities();
    if (all.isEmpty() || all.getFirst().perSecond().value() == 0) {
      return "no subject met " + goal(objective) + " at any load that was tried.";
    }
    Estimate best = all.getFirst().perSecond();
    // A neighbouring step of the search may be a hair's breadth away.
    List<Score> alike =
        all.stream()
            .filter(
                one ->
                    one.perSecond().high() >= best.low()
                        || one.perSecond().value() * Math.pow(LoadSearch.STEP, 1.5) >= best.value())
            .filter(one -> one.perSecond().value() > 0)
            .map(LoadRanking.Capacity::score)
            .toList();
    String next =
        all.stream()
            .filter(one -> !alike.contains(one.score()))
            .findFirst()
            .map(
                one ->
                    ", and %s %s"
                        .formatted(
                            Caveats.name(one.score()),
                            one.perSecond().value() == 0
                                ? "at no load"
                                : "up to " + Format.large(one.perSecond().value())))
            .orElse("");
    return "use %s%s: %s meets %s up to %s calls a second%s."
        .formatted(
            names(alike, "or"),
            alike.size() > 1 ? " (too close to tell apart)" : "",
            alike.getFirst().subject(),
            goal(objective),
            Format.withInterval(best, Format::large),
            next);
  }

  private static String laggards(List<LoadResult> results) {
    List<String> behind =
        results.stream()
            .filter(result -> !result.keepsUp())
            .map(
                result ->
                    result.subject() + " (it reached " + Format.large(result.achieved()) + ")")
            .toList();
    return behind.isEmpty() ? "" : " " + Format.list(behind) + " cannot keep up.";
  }

  /** Says so if the machine's own delays pass the objective or, without one, hide the subjects'. */
  private String machine(LoadRanking ranking, double rate) {
    LoadResult floor = ranking.floorAt(rate).orElse(null);
    if (floor == null) {
      return "";
    }
    if (!floor.keepsUp()) {
      return " The machine decides, and not the bank: with no bank at all it reaches only %s. Offer less, or give more threads a CPU."
          .formatted(perSecond(floor.achieved()));
    }
    double nanos = percentile(floor);
    List<LoadResult> sorted = lowestFirst(ranking.at(rate));
    Objective objective = load.objective();
    boolean decides =
        objective != null
            ? floor.isBeyond(objective) && (load.searches() || !isMet(ranking, rate))
            : !sorted.isEmpty()
                && NEAR_THE_FLOOR * nanos > percentile(sorted.get(sorted.size() / 2));
    if (!decides) {
      return "";
    }
    int threads = (int) ranking.ranking().threads();
    String mend =
        threads > 1 && setup.isOversubscribedBy(threads + 1)
            ? "Leave a CPU for the system, with fewer --threads"
            : "Use a quieter machine, or --pin with isolated cores";
    return " The machine decides, and not the bank: with no bank at all, %s is %s. %s; --simulate leaves the machine's pauses out."
        .formatted(Objective.name(load.percentile()), Format.nanos(nanos), mend);
  }

  private List<LoadResult> lowestFirst(List<LoadResult> results) {
    return results.stream()
        .filter(result -> result.keepsUp() && !Double.isNaN(percentile(result)))
        .filter(result -> result.score() != null && result.score().isSound())
        .sorted(Comparator.comparingDouble(this::percentile))
        .toList();
  }

  private double percentile(LoadResult result) {
    return result.all().percentile(load.percentile()).value();
  }

  private String figure(LoadResult result) {
    return Format.withInterval(result.all().percentile(load.percentile()), Format::nanos)
        + " for "
        + result.subject();
  }

  private static String goal(Objective objective) {
    return Objective.name(objective.percentile())
        + " within "
        + Format.nanos((double) objective.nanos());
  }

  private static String perSecond(double rate) {
    return Format.large(rate) + " calls a second";
  }

  private static String names(List<Score> scores, String conjunction) {
    return Format.list(scores.stream().map(Caveats::name).toList(), conjunction);
  }
}
