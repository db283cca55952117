package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.LoadSearch;
import org.bankbench.bench.results.Setup;
import org.bankbench.bench.results.TimedTurn;
import org.jspecify.annotations.Nullable;

/**
 * The subjects of a scenario at one thread count, with every call timed.
 *
 * @param ranking by throughput
 * @param load null if calls were timed only at full speed
 * @param results subject by subject, and from the lowest load up
 * @param floor the same with no bank; empty in a simulation
 */
public record LoadRanking(
    Setup setup,
    Ranking ranking,
    @Nullable Load load,
    List<LoadResult> results,
    List<LoadResult> floor) {

  /** The highest load at which a subject met the objective: the mean of what each fork found. */
  public record Capacity(Score score, Estimate perSecond) {}

  /** Returns one for each thread count; none unless the user asked for latencies. */
  public static List<LoadRanking> of(ScenarioAnalysis scenario) {
    Point point = scenario.setup().anyPoint();
    if (point == null || (!point.effort().latency() && point.effort().load() == null)) {
      return List.of();
    }
    List<LoadRanking> all = new ArrayList<>();
    for (Ranking ranking : scenario.rankings()) {
      List<LoadResult> results = new ArrayList<>();
      // Any rival may have taken the floor's turns, so those of one generation are put together.
      List<List<TimedTurn>> floor = new ArrayList<>();
      for (Score score :
          Stream.concat(ranking.ranked().stream(), ranking.others().stream()).toList()) {
        List<List<TimedTurn>> byFork =
            score.observation().details().stream().map(Fork::timed).toList();
        results.addAll(LoadResult.of(score, byFork, turn -> !turn.floor()));
        for (int generation = 0; generation < byFork.size(); generation++) {
          if (generation == floor.size()) {
            floor.add(new ArrayList<>());
          }
          floor.get(generation).addAll(byFork.get(generation));
        }
      }
      if (!results.isEmpty()) {
        all.add(
            new LoadRanking(
                    scenario.setup(),
                    ranking,
                    point.effort().load(),
                    results,
                    LoadResult.of(null, floor, TimedTurn::floor))
                .judgedByItsFloor());
      }
    }
    return all;
  }

  private LoadRanking judgedByItsFloor() {
    List<Double> decided =
        results.stream()
            .map(LoadResult::offered)
            .distinct()
            .filter(this::machineDecidesAt)
            .toList();
    List<LoadResult> judged =
        results.stream()
            .map(one -> decided.contains(one.offered()) ? one.whereTheMachineDecides() : one)
            .toList();
    return new LoadRanking(setup, ranking, load, judged, floor);
  }

  /** One pause can spoil the floor alone, so half of all, itself included, must be beyond. */
  private boolean machineDecidesAt(double rate) {
    Objective objective = objective();
    if (objective == null || floorAt(rate).filter(one -> one.isBeyond(objective)).isEmpty()) {
      return false;
    }
    List<LoadResult> subjects = at(rate);
    long beyond = subjects.stream().filter(one -> one.isBeyond(objective)).count();
    return 2 * (beyond + 1) >= subjects.size() + 1;
  }

  public @Nullable Objective objective() {
    return load == null ? null : load.objective();
  }

  public boolean searches() {
    return load != null && load.searches();
  }

  public List<LoadResult> at(double rate) {
    return results.stream().filter(result -> result.offered() == rate).toList();
  }

  /** A search has measured the floor at one rate, which stands for all. */
  public Optional<LoadResult> floorAt(double rate) {
    return floor.stream().filter(result -> searches() || result.offered() == rate).findFirst();
  }

  /** Returns those that may be advised and have this verdict at a rate, the fastest first. */
  public Ranking thatHave(LoadResult.Verdict verdict, double rate) {
    Objective objective = Objects.requireNonNull(objective());
    List<String> subjects =
        at(rate).stream()
            .filter(result -> result.verdict(objective) == verdict)
            .map(LoadResult::subject)
            .toList();
    return ranking.without(score -> score.failedElsewhere() || !subjects.contains(score.subject()));
  }

  /** Returns what a search found for those that may be advised, the highest first. */
  public List<Capacity> capacities() {
    if (load == null || !load.searches()) {
      return List.of();
    }
    return ranking.without(Score::failedElsewhere).ranked().stream()
        .map(
            score ->
                new Capacity(
                    score,
                    Estimate.meanOf(
                        score.observation().details().stream()
                            .map(fork -> new LoadSearch(load, fork.timed()).highest())
                            .toList())))
        .sorted(Comparator.comparingDouble(capacity -> -capacity.perSecond().value()))
        .toList();
  }

  /** Returns the result that stands for a subject of a search: the nearest to its capacity. */
  public Optional<LoadResult> nearest(Capacity capacity) {
    double wanted = Math.max(1, capacity.perSecond().value());
    return results.stream()
        .filter(
            result -> result.subject().equals(capacity.score().subject()) && result.offered() > 0)
        .min(Comparator.comparingDouble(result -> Math.abs(Math.log(result.offered() / wanted))));
  }
}
