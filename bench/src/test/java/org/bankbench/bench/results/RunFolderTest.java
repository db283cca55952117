package org.bankbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.bankbench.toolkit.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  private final Plan plan =
      Plans.banks("banks", "coarse,fine", "threads", "2", "accounts", "8", "forks", "2");

  @TempDir Path path;

  @Test
  void savedResultsComeBackWholeAndKnowWhatIsLeft() {
    Results results = save(5, 5, 5);

    assertThat(RunFolder.load(path)).isEqualTo(results);
    assertThat(results.forksLeft().values()).containsExactly(1, 2);
    assertThat(RunDataset.of("run", results).notes())
        .singleElement()
        .asString()
        .contains("--resume");
  }

  @Test
  void aFlagOfOneExperimentIsNotListedForAll() {
    Plan two =
        Plans.of(
            List.of(
                Plans.request("banks", "accounts", "8"),
                Plans.request("banks", "accounts", "8", "jvm-flag", "-XX:+UseParallelGC")));
    Results run =
        Results.start("", Machine.current(), Jvm.current(List.of("-Xmx1g"), List.of()), two);

    assertThat(RunDataset.of("run", run).facts())
        .containsEntry("JVM flags", "-Xmx1g")
        .containsEntry("More flags for transfer, 8 accounts #2", "-XX:+UseParallelGC");
  }

  @Test
  void aSubjectThatWasStillWarmingUpIsNamed() {
    assertThat(RunDataset.of("run", save(5, 7, 9)).notes())
        .anyMatch(note -> note.contains("underrated: coarse"));
  }

  @Test
  void aThrottledPointIsNotFittedAsIfItHadItsCores() {
    Results run = save(5);
    Machine limited = new Machine("cpu", 2, 1, 1L << 33, "os", "", 1, 1.5);
    Dataset dataset =
        RunDataset.of(
            "run", Results.start("", limited, run.jvm(), plan).with(run.points().getFirst()));

    assertThat(Analysis.of(dataset).scenarios().getFirst().series().getFirst().fittable())
        .isEmpty();
    assertThat(String.join(" ", dataset.notes()))
        .contains("the time of 1.5 CPUs", "hyper-threads of 1 core");
    assertThat(dataset.facts())
        .containsEntry("Cores", "1 physical core with 2 hyper-threads, and a quota of 1.5 CPUs");
  }

  @Test
  void aFolderServesOneRun() {
    save(5);
    try (RunFolder first = RunFolder.open(path)) {
      assertThatThrownBy(() -> RunFolder.open(first.path()))
          .hasMessageContaining("another run is writing");
    }
    assertThatThrownBy(() -> RunFolder.requireUnused(path, List.of()))
        .hasMessageContaining("already holds a run");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunWhoseFolderWasTakenOverwritesNothing(boolean secondHasEnded) throws IOException {
    Results first = save(5);
    Results second = save(7);
    Path shared = path.resolve("run");
    try (RunFolder old = RunFolder.open(shared)) {
      Folders.delete(shared);
      try (RunFolder usurper = RunFolder.open(shared)) {
        usurper.save(second);
        if (!secondHasEnded) {
          old.save(first);
          assertThatThrownBy(() -> RunFolder.open(shared)).hasMessageContaining("another run");
        }
      }
      old.save(first);
    }

    assertThat(RunFolder.load(shared)).isEqualTo(second);
    assertThat(RunFolder.load(path.resolve("run-2"))).isEqualTo(first);
  }

  @Test
  void aDeletedFolderIsMadeAndLockedAgain() throws IOException {
    Results results = save(5);
    Path own = path.resolve("run");
    try (RunFolder folder = RunFolder.open(own)) {
      Folders.delete(own);
      folder.save(results);

      assertThat(RunFolder.load(own)).isEqualTo(results);
      assertThatThrownBy(() -> RunFolder.open(own)).hasMessageContaining("another run");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'\"schemaVersion\" : 3', '\"schemaVersion\" : 99', newer bankbench",
    "'\"status\" : \"ok\",', '', damaged at 'status'",
    "'\"ok\"', '\"great\"', damaged at 'points/0/status'",
    "'\"plan\" : {', '\"plan\" : {{', not valid JSON",
    "'\"groups\" : [ ]', '\"groups\" : [ ]} {', more after a run",
    "'\"groups\" : [ ]', '\"points\" : [ ]', damaged at 'points'"
  })
  void damageIsNamed(String right, String wrong, String message) throws IOException {
    save(5);
    Path file = path.resolve(RunFolder.RESULTS_FILE);
    Files.writeString(file, Files.readString(file).replace(right, wrong));

    assertThatThrownBy(() -> RunFolder.load(path)).hasMessageContaining(message);
  }

  @Test
  void resultsOpenWithTheirKeysSortedAndInAnotherUnicodeEncoding() throws IOException {
    Results saved = save(5, 6);
    Path file = path.resolve(RunFolder.RESULTS_FILE);
    var json = new ObjectMapper();
    String sorted = json.writeValueAsString(json.readValue(file.toFile(), TreeMap.class));
    Files.writeString(file, sorted, StandardCharsets.UTF_16);

    assertThat(ResultsJson.holdsRun(file)).isTrue();
    assertThat(RunFolder.load(path)).isEqualTo(saved);
  }

  private Results save(double... samples) {
    Fork fork =
        new Fork(
            List.of(5.0),
            Arrays.stream(samples)
                .mapToObj(score -> Map.of(Metric.OPS_PER_SECOND, score, Metric.CPU_SHARE, 1.0))
                .toList(),
            Map.of(),
            Map.of());
    Results results =
        Results.start("bankbench run", Machine.current(), Jvm.current(List.of(), List.of()), plan)
            .with(PointResult.of(plan.points().getFirst(), PointStatus.OK, "", List.of(fork)));
    try (RunFolder folder = RunFolder.open(path)) {
      folder.save(results);
    }
    return results;
  }
}
