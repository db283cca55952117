package org.bankbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bankbench.api.Availability;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisturbedPointTest {
  private static final Map<Metric, Double> SAMPLE =
      Map.of(
          Metric.OPS_PER_SECOND, 5.0,
          Metric.OPERATIONS, 10.0,
          Metric.CPU_NS, 300.0,
          Metric.CPU_SHARE, 0.5);

  private final Plan plan =
      Plans.banks("banks", "coarse", "threads", "2", "accounts", "8", "forks", "1");

  @TempDir Path path;

  @Test
  void aDisturbedPointKeepsItsScoreAndNamesTheMainCause() {
    Observation point =
        stored(Availability.AVAILABLE, fork(Disturber.HOST, Disturber.OWN_THREADS, Disturber.HOST))
            .observations()
            .getFirst();

    assertThat(point.status()).isEqualTo(PointStatus.DISTURBED);
    assertThat(point.disturber()).isEqualTo(Disturber.HOST);
    assertThat(point.note()).contains("host");
    assertThat(point.mean(Metric.OPS_PER_SECOND)).isEqualTo(5);
    assertThat(point.mean(Metric.CPU_SHARE)).isEqualTo(0.5);
    assertThat(point.mean(Metric.CPU_NS)).isEqualTo(30);
  }

  @Test
  void oneDisturbedTurnInTenMarksNothing() {
    Dataset run = stored(Availability.AVAILABLE, fork(Disturber.OTHER_PROGRAMS));

    assertThat(run.observations().getFirst().status()).isEqualTo(PointStatus.OK);
    assertThat(run.observations().getFirst().disturber()).isNull();
    assertThat(run.notes()).isEmpty();
  }

  @Test
  void aDisturbedFallbackStillSaysThatItIsOne() {
    Fork fork = fork(Disturber.HOST, Disturber.HOST, Disturber.HOST);
    var noRtm = new Availability(Availability.State.FALLBACK_ONLY, "no RTM");

    assertThat(stored(noRtm, fork).observations().getFirst().note())
        .contains("fallback-only: no RTM");
  }

  @Test
  void aCheckThatCouldNotLookSaysSo() {
    var samples = List.of(Map.of(Metric.OPS_PER_SECOND, 5.0));
    Fork blind = new Fork(List.of(), samples, Map.of(), Map.of(), List.of(), true, List.of());

    assertThat(stored(Availability.AVAILABLE, blind).notes())
        .anyMatch(note -> note.contains("had their CPUs could not be made"))
        .anyMatch(note -> note.contains("No thread of the JIT compiler"));
  }

  private static Fork fork(Disturber... causes) {
    return new Fork(
        List.of(),
        Collections.nCopies(10, SAMPLE),
        Map.of(),
        Map.of(),
        List.of(causes),
        false,
        List.of());
  }

  private Dataset stored(Availability availability, Fork fork) {
    Machine machine = new Machine("cpu", 8, 1, 1L << 33, "os", "", 8, 0);
    try (RunFolder folder = RunFolder.open(path)) {
      folder.save(
          Results.start("", machine, Jvm.current(List.of(), List.of()), plan)
              .with(PointResult.measured(plan.points().getFirst(), availability, List.of(fork))));
    }
    return RunDataset.of("run", RunFolder.load(path));
  }
}
