package org.bankbench.bench.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds datasets for tests. */
public final class Samples {
  private final List<Observation> observations = new ArrayList<>();
  private final Setup setup;

  public Samples(int cores) {
    this(new Setup("banks", "transfer", Setup.OPS_PER_SECOND, cores, 0.1, false, null));
  }

  public Samples(Setup setup) {
    this.setup = setup;
  }

  public Samples add(String subject, int threads, double... forks) {
    return add(
        subject,
        threads,
        PointStatus.OK,
        Map.of(Metric.OPS_PER_SECOND, Arrays.stream(forks).boxed().toList()));
  }

  public Samples add(
      String subject, int threads, PointStatus status, Map<Metric, List<Double>> byFork) {
    observations.add(
        new Observation(
            setup,
            subject,
            threads,
            status,
            status == PointStatus.OK ? "" : "the reason",
            byFork,
            threads,
            null,
            List.of()));
    return this;
  }

  public Samples addDisturbed(String subject, int threads, Disturber by, double... forks) {
    observations.add(
        new Observation(
            setup,
            subject,
            threads,
            PointStatus.DISTURBED,
            "the reason",
            Map.of(Metric.OPS_PER_SECOND, Arrays.stream(forks).boxed().toList()),
            threads,
            null,
            List.of(),
            by,
            List.of()));
    return this;
  }

  /** Adds a point that took turns; each inner list is a generation. */
  public Samples addTurns(String subject, int threads, List<List<Turn>> turns) {
    List<Double> means =
        turns.stream()
            .map(fork -> fork.stream().collect(Collectors.averagingDouble(Turn::opsPerSecond)))
            .toList();
    observations.add(
        new Observation(
            setup,
            subject,
            threads,
            PointStatus.OK,
            "",
            Map.of(Metric.OPS_PER_SECOND, means),
            threads,
            null,
            turns));
    return this;
  }

  /** Adds a point that took one turn in each generation. */
  public Samples addPaired(String subject, int threads, double... generations) {
    return addTurns(
        subject,
        threads,
        Arrays.stream(generations)
            .mapToObj(score -> List.of(new Turn(score, Double.NaN)))
            .toList());
  }

  public Dataset on(String machine) {
    return new Dataset(
        machine + ".json", Map.of(Dataset.MACHINE, machine), List.of(), observations, null);
  }
}
