package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.analysis.Forecast;
import org.bankbench.bench.analysis.ModelError;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.SimulatedPoint;

/** What to use on a simulated machine, and how far that can be trusted. */
public final class ForecastFindings {
  private static final int MOST_SCENARIOS = 6;

  private ForecastFindings() {}

  /** Returns the failures, the advice for each scenario, and the model's error. */
  public static List<String> headline(Forecast forecast) {
    List<String> sentences = new ArrayList<>();
    forecast.failures().stream()
        .map(SimulatedPoint::subject)
        .distinct()
        .forEach(subject -> sentences.add(failure(subject, forecast.failures())));
    forecast.scenarios().stream()
        .limit(MOST_SCENARIOS)
        .forEach(
            scenario ->
                sentences.add(
                    LoadFindings.of(scenario, forecast.error())
                        .flatMap(loads -> loads.advice(scenario.name()))
                        .orElseGet(
                            () ->
                                "For "
                                    + scenario.name()
                                    + ", "
                                    + advice(scenario, forecast.error()))));
    if (forecast.scenarios().size() > MOST_SCENARIOS) {
      sentences.add("The other scenarios have their findings below.");
    }
    sentences.add(error(forecast.error()));
    return sentences;
  }

  public static Findings of(SimulatedScenario scenario, ModelError error) {
    Findings usual = Findings.of(scenario.analysis());
    List<String> verdicts = new ArrayList<>(List.of("Simulated " + advice(scenario, error)));
    verdicts.addAll(StallFindings.freezes(scenario));
    List<String> evidence = new ArrayList<>();
    scenario.analysis().rankings().getLast().ranked().stream()
        .filter(score -> score.threads() > 1)
        .forEach(score -> evidence.add(StallFindings.sentence(score, scenario.stalls(score))));
    evidence.addAll(usual.evidence());
    List<String> caveats = new ArrayList<>(usual.caveats());
    scenario.frozen().map(Caveats::of).orElse(List.of()).stream()
        .filter(caveat -> !caveats.contains(caveat))
        .forEach(caveat -> caveats.add("While a thread is frozen, " + caveat));
    return new Findings(verdicts, evidence, caveats);
  }

  private static String failure(String subject, List<SimulatedPoint> failures) {
    SimulatedPoint first =
        failures.stream()
            .filter(point -> point.subject().equals(subject))
            .findFirst()
            .orElseThrow();
    return "%s failed in simulation, on %s at %s: %s (%s)."
        .formatted(
            subject,
            first.machine(),
            Words.threads(first.threads()),
            first.status().label(),
            first.note());
  }

  private static String advice(SimulatedScenario scenario, ModelError error) {
    Ranking ranking = scenario.busiest();
    String at = "at " + Words.threads(ranking.threads()) + ", ";
    if (ranking.ranked().isEmpty()) {
      return at + "no subject has a sound score.";
    }
    Score best = ranking.ranked().getFirst();
    if (ranking.ranked().size() == 1) {
      return "%s%s has no rival, and runs at %s ops/s."
          .formatted(at, Caveats.name(best), Format.large(best.throughput().value()));
    }
    String choice = at + choice(scenario, ranking, error);
    // Most processors lack RTM, or have it switched off.
    Ranking inSoftware = ranking.without(score -> score.mean(Metric.HARDWARE_COMMITS) > 0);
    boolean needsRtm = !inSoftware.ranked().contains(best) && inSoftware.ranked().size() > 1;
    String gain = best.speedup().value() < 1 ? " More threads only slow it down." : "";
    return needsRtm
        ? choice + " Without RTM, " + choice(scenario, inSoftware, error)
        : choice + (scenario.leaders(ranking, error).size() == 1 ? gain : "");
  }

  private static String choice(SimulatedScenario scenario, Ranking ranking, ModelError error) {
    List<Score> leaders = scenario.leaders(ranking, error);
    Score best = leaders.getFirst();
    if (error.checks().isEmpty()) {
      return Caveats.name(best) + " came out highest, by a model that could not be checked.";
    }
    if (leaders.size() > 1) {
      return "no clear winner among "
          + Format.list(leaders.stream().map(Caveats::name).toList())
          + ".";
    }
    Score next = ranking.ranked().get(1);
    return "use %s: %s %s."
        .formatted(
            Caveats.name(best), Format.times(best.against(next).value()), Caveats.name(next));
  }

  private static String error(ModelError error) {
    if (error.checks().isEmpty()) {
      return "The model's error is not known, as no point with two threads was soundly measured; so no winner is named.";
    }
    ModelError.Check worst = error.checks().getLast();
    String order =
        Optional.of(error)
            .filter(it -> it.pairs() > 0)
            .map(
                it ->
                    ", and %d of %s in order"
                        .formatted(it.pairsInOrder(), Words.count(it.pairs(), "pair")))
            .orElse("");
    return "Simulating this machine gave a median error of %s on %s (worst: %s, %s)%s. A winner leads by more, and also with line or wake-up costs halved and doubled."
        .formatted(
            Format.times(error.median()),
            Words.count(error.checks().size(), "measured point"),
            worst.measured().subject(),
            Format.times(worst.factor()),
            order);
  }
}
