package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Ranking.Standing;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Setup;

/** What limits the findings of a scenario. */
public final class Caveats {
  private Caveats() {}

  static List<String> of(ScenarioAnalysis scenario) {
    List<Score> scores = scenario.scores();
    Setup setup = scenario.setup();
    List<String> caveats = new ArrayList<>();
    if (setup.localityOnly()) {
      caveats.add(
          "The NUMA nodes are simulated. This shows what each lock does for locality, and nothing"
              + " about speed.");
    }
    caveats.addAll(ofStatuses(scenario));
    if (!setup.isSimulated()
        && scores.stream()
            .anyMatch(score -> score.forks() == 1 && !score.throughput().hasInterval())) {
      String all =
          scores.stream().allMatch(score -> !score.throughput().hasInterval())
              ? "Each point has"
              : "Some points have";
      String repeat = setup.isImported() ? "measurement" : "fork";
      caveats.add(
          all + " a single " + repeat + ", and so no interval: a small difference may be noise.");
    }
    List<String> noisy = subjects(scores, Score::isNoisy);
    if (!noisy.isEmpty() && !setup.localityOnly()) {
      caveats.add(
          "Noisy, with an interval wider than 25% either way: "
              + Format.list(noisy)
              + ". More forks narrow it.");
    }
    List<String> undecided =
        scenario.rankings().stream()
            .filter(ranking -> !ranking.thatAre(Standing.UNDECIDED).isEmpty())
            .map(ranking -> Words.threads(ranking.threads()))
            .toList();
    if (!undecided.isEmpty()
        && !setup.localityOnly()
        && scores.stream().anyMatch(score -> !score.observation().turns().isEmpty())) {
      caveats.add(
          "Noise hides which is fastest at "
              + Format.list(undecided)
              + ". --resume with a larger --time-budget narrows the intervals.");
    }
    scenario.rankings().stream()
        .flatMap(ranking -> Layouts.caveat(ranking).stream())
        .findFirst()
        .ifPresent(caveats::add);
    if (scores.stream().anyMatch(Score::isOversubscribed) && !setup.localityOnly()) {
      caveats.add(
          "Points with more threads"
              + (setup.auditors() > 0 ? " and auditors" : "")
              + " than the "
              + Words.count(setup.cores(), "core")
              + " in use are oversubscribed: shown, but not fitted.");
    }
    if (setup.cores() == 0) {
      caveats.add(
          "The machine's cores are not known, so every point was fitted. Pass --cores to leave out"
              + " oversubscribed ones.");
    }
    return caveats;
  }

  /** Returns what stands against some of its points. */
  static List<String> ofStatuses(ScenarioAnalysis scenario) {
    List<Score> scores = scenario.scores();
    List<String> caveats = new ArrayList<>();
    scores.stream()
        .map(Score::observation)
        .filter(point -> point.status() != PointStatus.OK)
        .collect(
            Collectors.groupingBy(
                Caveats::statusAndReason,
                LinkedHashMap::new,
                Collectors.mapping(Observation::subject, Collectors.toList())))
        .forEach(
            (problem, subjects) ->
                caveats.add(
                    Format.list(subjects.stream().distinct().toList()) + ": " + problem + "."));
    for (PointStatus failure : List.of(PointStatus.INVALID, PointStatus.TIMEOUT)) {
      List<String> suspect = subjects(scores, score -> score.elsewhere() == failure);
      if (!suspect.isEmpty()) {
        caveats.add(
            "%s: %s at another point, so a score here may be that of wrong code."
                .formatted(Format.list(suspect), failure.label()));
      }
    }
    return caveats;
  }

  /** Returns a subject's name as a verdict may use it: a fallback must not pass for hardware. */
  public static String name(Score score) {
    String status = status(score);
    return score.subject() + (status.isEmpty() ? "" : " (" + status + ")");
  }

  /** Returns what stands against a score; empty if nothing does. */
  public static String status(Score score) {
    PointStatus status = score.observation().status();
    String own = status == PointStatus.OK ? "" : status.label();
    return score.failedElsewhere()
        ? (own.isEmpty() ? "" : own + ", ") + score.elsewhere().label() + " elsewhere"
        : own;
  }

  private static String statusAndReason(Observation point) {
    boolean ofThePoint = point.status().failed() || point.status() == PointStatus.DISTURBED;
    String where = ofThePoint ? " at " + Words.count(point.threads(), "thread") : "";
    return point.status().label() + where + " (" + point.note() + ")";
  }

  private static List<String> subjects(List<Score> scores, Predicate<Score> test) {
    return scores.stream().filter(test).map(Score::subject).distinct().toList();
  }
}
