package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;

/**
 * The scenarios of one dataset. Datasets are never pooled: they may come from different machines.
 *
 * @param notes what holds for all scenarios
 * @param forecasts one for each machine that the run simulated
 */
public record Analysis(
    Dataset dataset,
    List<String> notes,
    List<ScenarioAnalysis> scenarios,
    List<Forecast> forecasts) {
  /** The bootstrap repeats every fit 200 times; past this many points that takes too long. */
  private static final int MOST_POINTS_FOR_BOOTSTRAP = 2_000;

  /** Returns the full analysis. Fits get intervals unless the dataset is very large. */
  public static Analysis of(Dataset dataset) {
    return of(dataset, dataset.observations().size() <= MOST_POINTS_FOR_BOOTSTRAP);
  }

  /** Returns an analysis whose fits have no intervals, which is much quicker. */
  public static Analysis rough(Dataset dataset) {
    return of(dataset, false);
  }

  private static Analysis of(Dataset dataset, boolean bootstrap) {
    List<String> notes = new ArrayList<>(dataset.notes());
    if (dataset.observations().size() > MOST_POINTS_FOR_BOOTSTRAP) {
      notes.add(
          "With over " + MOST_POINTS_FOR_BOOTSTRAP + " points, fits are given without intervals.");
    }
    List<Observation> all = dataset.observations();
    List<ScenarioAnalysis> scenarios = scenarios(all, failures(all.stream()), bootstrap);
    Results run = dataset.run();
    return new Analysis(
        dataset, notes, scenarios, run == null ? List.of() : Forecast.of(run, scenarios));
  }

  static List<ScenarioAnalysis> scenarios(
      List<Observation> observations, Map<String, PointStatus> failures, boolean bootstrap) {
    return observations.stream()
        .collect(Collectors.groupingBy(Observation::setup, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(e -> ScenarioAnalysis.of(e.getKey(), e.getValue(), failures, bootstrap))
        .toList();
  }

  /** Returns how each subject failed, if it did anywhere. */
  static Map<String, PointStatus> failures(Stream<Observation> observations) {
    return observations
        .filter(point -> point.status().failed())
        .collect(
            Collectors.toMap(
                Observation::subject,
                Observation::status,
                (one, other) -> one == PointStatus.INVALID ? one : other));
  }

  /** Says whether measuring served only to calibrate and check the simulations. */
  public boolean isOnlySimulated() {
    return forecasts.stream().anyMatch(Forecast::isAskedFor);
  }

  /** Says whether any subject gave a wrong result or hung. */
  public boolean hasFailures() {
    return dataset.observations().stream().anyMatch(observation -> observation.status().failed())
        || forecasts.stream().anyMatch(forecast -> !forecast.failures().isEmpty());
  }
}
