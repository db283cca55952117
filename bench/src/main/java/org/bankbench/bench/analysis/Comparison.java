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
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Setup;
import org.bankbench.toolkit.BadInputException;

/** How the points of one dataset changed in another. */
public record Comparison(List<Change> changes, List<String> warnings) {
  /** What a change amounts to. */
  public enum ChangeVerdict {
    /** Slower by more than the threshold, and the whole interval is below 1. */
    REGRESSION,
    /** It had a score, and now gives wrong results or hangs. */
    BROKEN,
    IMPROVEMENT,
    WITHIN_THRESHOLD,
    WITHIN_NOISE,
    /** Past the threshold, but with no repeats to tell that from noise. */
    NO_INTERVAL,
    NOT_COMPARABLE
  }

  /** One point in both datasets; {@code ratio} is new throughput over old. */
  public record Change(
      Observation before, Observation after, Estimate ratio, ChangeVerdict verdict) {}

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
    Map<MatchKey, Observation> old = byKey(before);
    List<Change> changes = new ArrayList<>();
    byKey(after)
        .forEach(
            (key, now) ->
                Optional.ofNullable(old.get(key))
                    .ifPresent(then -> changes.add(change(then, now, thresholdPercent / 100))));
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
    return new Comparison(changes, warnings);
  }

  /** Says whether any point has regressed or is broken. */
  public boolean foundRegression() {
    return changes.stream()
        .anyMatch(
            change ->
                change.verdict() == ChangeVerdict.REGRESSION
                    || change.verdict() == ChangeVerdict.BROKEN);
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
    if (change.after().setup().simulated()) {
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

  private static Change change(Observation then, Observation now, double threshold) {
    Estimate ratio = Estimate.ratioOf(now, then).times(unitFactor(then, now));
    if (then.status().scored() && now.status().failed()) {
      return new Change(then, now, ratio, ChangeVerdict.BROKEN);
    }
    if (!ratio.exists() || now.setup().simulated()) {
      return new Change(then, now, Estimate.NONE, ChangeVerdict.NOT_COMPARABLE);
    }
    return new Change(then, now, ratio, verdict(ratio, threshold));
  }

  private static ChangeVerdict verdict(Estimate ratio, double threshold) {
    if (Math.abs(ratio.value() - 1) <= threshold) {
      return ChangeVerdict.WITHIN_THRESHOLD;
    }
    if (!ratio.hasInterval()) {
      return ChangeVerdict.NO_INTERVAL;
    }
    if (ratio.high() < 1) {
      return ChangeVerdict.REGRESSION;
    }
    return ratio.low() > 1 ? ChangeVerdict.IMPROVEMENT : ChangeVerdict.WITHIN_NOISE;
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
