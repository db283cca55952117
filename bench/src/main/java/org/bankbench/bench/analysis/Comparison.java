package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Setup;
import org.bankbench.toolkit.BadInputException;

/** How the points of one dataset changed in another. */
public record Comparison(List<Change> changes, List<String> warnings) {
  /** What a change amounts to. */
  public enum ChangeVerdict {
    /** Slower by more than the threshold, and by more than luck explains among so many points. */
    REGRESSION,
    /** It had a score, and now gives wrong results or hangs. */
    BROKEN,
    IMPROVEMENT,
    /** The whole interval lies within the threshold. */
    WITHIN_THRESHOLD,
    /** Undecided: it may have changed by more than the threshold, or not at all. */
    WITHIN_NOISE,
    /** There are no repeats to tell a change from noise. */
    NO_INTERVAL,
    /** The workers lacked their CPUs in one of the runs, so nothing rests on it. */
    DISTURBED,
    NOT_COMPARABLE;

    public boolean isWorse() {
      return this == REGRESSION || this == BROKEN;
    }

    /** Says whether a regression was neither found nor ruled out. */
    public boolean isUndecided() {
      return !isWorse() && this != IMPROVEMENT && this != WITHIN_THRESHOLD;
    }
  }

  /** One point in both datasets; {@code ratio} is new throughput over old. */
  public record Change(
      Observation before, Observation after, Estimate ratio, ChangeVerdict verdict) {}

  private record Match(Observation then, Observation now) {
    boolean isDisturbed() {
      return then.status() == PointStatus.DISTURBED || now.status() == PointStatus.DISTURBED;
    }

    Ratio ratio() {
      return now.setup().localityOnly()
          ? Ratio.NONE
          : Ratio.unpaired(now, then).times(unitFactor(then, now));
    }
  }

  private record MatchKey(String scenario, String subject, double threads) {
    String describe() {
      return "%s at %s in %s".formatted(subject, Words.threads(threads), scenario);
    }
  }

  /**
   * Compares the points that have the same scenario, subject and threads in both.
   *
   * @throws BadInputException if no point can be compared
   */
  public static Comparison of(Dataset before, Dataset after, double thresholdPercent) {
    List<Match> matches = matches(before, after);
    Significance significance =
        Significance.ofChanges(
            matches.stream().filter(match -> !match.isDisturbed()).map(Match::ratio).toList());
    List<Change> changes =
        matches.stream()
            .map(
                match ->
                    new Change(
                        match.then(),
                        match.now(),
                        match.ratio().estimate(),
                        verdict(match, thresholdPercent / 100, significance)))
            .toList();
    if (changes.isEmpty()) {
      throw new BadInputException(
          "the two files share no point (the old begins with %s, the new with %s); compare runs of the same scenarios, subjects and threads"
              .formatted(firstPoint(before), firstPoint(after)));
    }
    if (changes.stream().allMatch(change -> change.verdict() == ChangeVerdict.NOT_COMPARABLE)) {
      throw new BadInputException("no point can be compared: " + whyNot(changes.getFirst()));
    }
    List<String> warnings = new ArrayList<>();
    for (String fact : List.of(Dataset.MACHINE, Dataset.JVM, Dataset.JVM_FLAGS, Dataset.SETTINGS)) {
      String then = before.facts().getOrDefault(fact, "unknown");
      String now = after.facts().getOrDefault(fact, "unknown");
      if (!Objects.equals(then, now)) {
        warnings.add("%s differs: %s, then %s".formatted(fact, then, now));
      }
    }
    Results oldRun = before.run();
    Results newRun = after.run();
    if (oldRun != null && newRun != null) {
      otherwiseMeasured(oldRun, newRun)
          .forEach(
              scenario ->
                  warnings.add(
                      "the work, threading, profilers or JVM flags differ in " + scenario));
    }
    leftOut(before, after, "old").ifPresent(warnings::add);
    leftOut(after, before, "new").ifPresent(warnings::add);
    if (changes.stream().anyMatch(change -> change.verdict() == ChangeVerdict.NO_INTERVAL)) {
      warnings.add(
          oldRun != null && newRun != null
              ? "with a single fork a change cannot be told from noise; run both with --forks 3 or"
                  + " more"
              : "with a single measurement and no error column, a change cannot be told from noise;"
                  + " repeat the measurements");
    }
    long disturbed = changes.stream().filter(it -> it.verdict() == ChangeVerdict.DISTURBED).count();
    if (disturbed > 0) {
      warnings.add(
          "not judged, since the workers lacked their CPUs: %s; measure again on a quiet machine"
              .formatted(Words.count(disturbed, "point")));
    }
    return new Comparison(changes, warnings);
  }

  /** Says whether any point has regressed or is broken. */
  public boolean foundRegression() {
    return changes.stream().anyMatch(change -> change.verdict().isWorse());
  }

  private static Optional<String> leftOut(Dataset own, Dataset other, String which) {
    Map<MatchKey, Observation> unmatched = byKey(own);
    unmatched.keySet().removeAll(byKey(other).keySet());
    return unmatched.keySet().stream()
        .findFirst()
        .map(
            first ->
                "left out, being only in the %s file: %s, first %s"
                    .formatted(which, Words.count(unmatched.size(), "point"), first.describe()));
  }

  private static String firstPoint(Dataset dataset) {
    return byKey(dataset).keySet().stream().findFirst().map(MatchKey::describe).orElse("nothing");
  }

  private static String whyNot(Change change) {
    if (change.after().setup().localityOnly()) {
      return "simulated nodes say nothing about speed; compare runs without them";
    }
    return change.before().status().scored() && change.after().status().scored()
        ? "one file is in '%s' and the other in '%s'; give both the same unit"
            .formatted(change.before().setup().unit(), change.after().setup().unit())
        : "none has a score in both files; measure them again";
  }

  /** A scenario's name does not tell everything, least of all a title that the user chose. */
  private static List<String> otherwiseMeasured(Results before, Results after) {
    Map<String, Point> old =
        before.plan().points().stream()
            .collect(Collectors.toMap(Point::scenario, point -> point, (first, _) -> first));
    return after.plan().points().stream()
        .filter(now -> !now.hasConditionsOf(old.getOrDefault(now.scenario(), now)))
        .map(Point::scenario)
        .distinct()
        .toList();
  }

  private static List<Match> matches(Dataset before, Dataset after) {
    Map<MatchKey, Observation> old = byKey(before);
    List<Match> matches = new ArrayList<>();
    byKey(after)
        .forEach(
            (key, now) ->
                Optional.ofNullable(old.get(key))
                    .ifPresent(then -> matches.add(new Match(then, now))));
    return matches;
  }

  private static ChangeVerdict verdict(Match match, double threshold, Significance significance) {
    Ratio ratio = match.ratio();
    if (match.then().status().scored() && match.now().status().failed()) {
      return ChangeVerdict.BROKEN;
    }
    if (Double.isNaN(ratio.value())) {
      return ChangeVerdict.NOT_COMPARABLE;
    }
    if (match.isDisturbed()) {
      return ChangeVerdict.DISTURBED;
    }
    if (!ratio.hasError()) {
      return ChangeVerdict.NO_INTERVAL;
    }
    if (Math.abs(ratio.value() - 1) > threshold && significance.holdsFor(ratio)) {
      return ratio.value() < 1 ? ChangeVerdict.REGRESSION : ChangeVerdict.IMPROVEMENT;
    }
    Estimate interval = ratio.estimate();
    return interval.low() >= 1 - threshold && interval.high() <= 1 + threshold
        ? ChangeVerdict.WITHIN_THRESHOLD
        : ChangeVerdict.WITHIN_NOISE;
  }

  private static double unitFactor(Observation then, Observation now) {
    String from = then.setup().unit();
    String to = now.setup().unit();
    if (from.equals(to)) {
      return 1;
    }
    // Nothing says how many operations a run of a whole job is.
    boolean job = from.equals(Setup.RUNS_PER_SECOND) || to.equals(Setup.RUNS_PER_SECOND);
    return job ? Double.NaN : now.setup().toPerSecond() / then.setup().toPerSecond();
  }

  private static Map<MatchKey, Observation> byKey(Dataset dataset) {
    Map<MatchKey, Observation> points = new LinkedHashMap<>();
    dataset
        .observations()
        .forEach(
            point ->
                points.put(
                    new MatchKey(point.setup().scenario(), point.subject(), point.concurrency()),
                    point));
    return points;
  }
}
