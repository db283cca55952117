package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Setup;

/**
 * All that follows from the observations of one scenario.
 *
 * @param baseline the subject that ratios are against; empty if the scenario has none
 * @param reference the subject with no synchronisation, which never competes; empty if none
 * @param rankings in order of threads
 */
public record ScenarioAnalysis(
    Setup setup, String baseline, String reference, List<Series> series, List<Ranking> rankings) {
  static ScenarioAnalysis of(
      Setup setup,
      List<Observation> observations,
      Map<String, PointStatus> failures,
      boolean bootstrap) {
    Map<String, List<Observation>> bySubject =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    Observation::subject, LinkedHashMap::new, Collectors.toList()));
    String baseline = subjectAs(Suite::baseline, setup, bySubject.keySet());
    String reference = subjectAs(Suite::reference, setup, bySubject.keySet());
    Map<Double, Observation> baselinePoints =
        bySubject.getOrDefault(baseline, List.of()).stream()
            .collect(Collectors.toMap(Observation::concurrency, point -> point, (a, _) -> a));
    List<Series> series =
        bySubject.values().stream()
            .map(own -> Series.of(scores(own, baselinePoints, failures), bootstrap))
            .toList();
    List<Ranking> rankings =
        series.stream()
            .flatMap(one -> one.scores().stream())
            .collect(Collectors.groupingBy(Score::concurrency, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(rivals -> Ranking.of(rivals, reference))
            .toList();
    return new ScenarioAnalysis(setup, baseline, reference, series, rankings);
  }

  /** An imported file names no suite, so it may hold the subjects of any. */
  private static String subjectAs(
      Function<Suite, Optional<String>> role, Setup setup, Set<String> subjects) {
    return Suite.all(Suite.class).stream()
        .filter(suite -> setup.isImported() || suite.name().equals(setup.suite()))
        .flatMap(suite -> role.apply(suite).stream())
        .filter(subjects::contains)
        .findFirst()
        .orElse("");
  }

  public List<Score> scores() {
    return series.stream().flatMap(one -> one.scores().stream()).toList();
  }

  /** Returns each two subjects with a score at the same thread count, once, in the plan's order. */
  public Stream<Pair> pairs() {
    return setup.localityOnly()
        ? Stream.of()
        : rankings.stream().flatMap(ranking -> ranking.pairs().stream());
  }

  /**
   * Returns the rankings that a verdict is given for: the most threads that fit the cores, and then
   * the most threads of all, if that is more.
   */
  public List<Ranking> decisive() {
    List<Ranking> scored =
        rankings.stream().filter(ranking -> !ranking.ranked().isEmpty()).toList();
    List<Ranking> decisive = new ArrayList<>();
    scored.reversed().stream()
        .filter(ranking -> !ranking.ranked().getFirst().isOversubscribed())
        .findFirst()
        .ifPresent(decisive::add);
    if (!scored.isEmpty() && scored.getLast().ranked().getFirst().isOversubscribed()) {
      decisive.add(scored.getLast());
    }
    return decisive;
  }

  /** Returns the one-thread score of the reference, which the others' costs are measured by. */
  public Optional<Score> referenceScore() {
    return rankings.getFirst().others().stream()
        .filter(score -> score.threads() == 1 && score.subject().equals(reference))
        .filter(Score::isSound)
        .findFirst();
  }

  private static List<Score> scores(
      List<Observation> own,
      Map<Double, Observation> baselinePoints,
      Map<String, PointStatus> failures) {
    List<Observation> ordered =
        own.stream().sorted(Comparator.comparingDouble(Observation::concurrency)).toList();
    Observation base =
        ordered.stream().filter(Score::isSound).findFirst().orElse(ordered.getFirst());
    List<Score> scores = new ArrayList<>();
    for (Observation point : ordered) {
      Estimate speedup =
          point.concurrency() > base.concurrency() ? speedRatio(point, base) : Estimate.NONE;
      Observation baseline = baselinePoints.get(point.concurrency());
      Estimate ratio = baseline != null ? speedRatio(point, baseline) : Estimate.NONE;
      boolean fitsCores = !point.setup().isOversubscribedBy(point.threads());
      double serial =
          fitsCores
              ? karpFlatt(base.concurrency(), point.concurrency(), speedup.value())
              : Double.NaN;
      scores.add(
          new Score(
              point,
              Estimate.throughputOf(point),
              base.concurrency(),
              speedup,
              serial,
              ratio,
              point.status().scored()
                  ? failures.getOrDefault(point.subject(), PointStatus.OK)
                  : PointStatus.OK));
    }
    return scores;
  }

  /**
   * Solves Amdahl's law for the serial share. From one thread this is Karp and Flatt's (1/S - 1/N)
   * / (1 - 1/N). A speed-up beyond the ideal counts as a share of 0.
   */
  static double karpFlatt(double baseThreads, double threads, double speedup) {
    if (!(speedup >= 1)) {
      return Double.NaN;
    }
    double efficiency = speedup * baseThreads / threads;
    return efficiency >= 1
        ? 0
        : (1 - efficiency) / (efficiency * (threads - 1) - (baseThreads - 1));
  }

  private static Estimate speedRatio(Observation top, Observation bottom) {
    return Score.isSound(top) && Score.isSound(bottom) && !top.setup().localityOnly()
        ? Ratio.of(top, bottom).estimate()
        : Estimate.NONE;
  }
}
