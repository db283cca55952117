package org.bankbench.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.Uncertainty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoogleBenchmarkTest extends ImportFixture {
  /** Four threads each do one iteration of ten items in a second, half of it on a CPU. */
  @ParameterizedTest
  @CsvSource({
    "v1.8.5, '', 250, 20",
    "v1.8.5, /real_time, 250, 40",
    "v1.9.1, '', 1000, 20",
    "v1.9.1, /real_time, 1000, 10",
    "v1.9.5, '', 1000, 80",
    "v1.9.5, /real_time, 1000, 40",
    "v0.0.0, /real_time, 250, 40"
  })
  void everyVersionGivesTheThroughputOfAllThreads(
      String version, String clock, int realTime, int items) {
    String json =
        """
        {"context": {"library_version": "%s"}, "benchmarks": [{"name": "BM_a%s/threads:4", "threads": 4,
          "real_time": %d, "cpu_time": 500, "time_unit": "ms", "items_per_second": %d}]}
        """
            .formatted(version, clock, realTime, items);

    assertThat(curves(read(json))).isEqualTo("BM_a 4:40");
    assertThat(curves(read(json, "time=real_time"))).isEqualTo("BM_a 4:4");
  }

  @Test
  void argumentsAreTheScenarioOrTheThreads() {
    Imported dataset =
        read(
            """
            {"context": {"num_cpus": 8}, "benchmarks": [
              {"name": "Fix<std::mutex>/get/64/workers:2/min_time:1.000", "threads": 1, "real_time": 1, "time_unit": "s"},
              {"name": "Fix<std::mutex>/get/99/workers:4", "threads": 1, "real_time": 2, "time_unit": "s"},
              {"name": "BM_b", "error_occurred": true, "real_time": 0}]}
            """);

    assertThat(curves(dataset))
        .isEqualTo(
            "[arg0=64 (real_time)] Fix<std::mutex>/get 2:1; [arg0=99 (real_time)] Fix<std::mutex>/get 4:0.5");
    assertThat(dataset.points().getFirst().cores()).isEqualTo(8);
    assertThat(notes(dataset)).contains("('BM_b'): the benchmark failed");
  }

  @Test
  void aggregatesCountOnlyWhereTheRepetitionsAreMissing() {
    String aggregates =
        """
        {"name": "a_mean", "run_type": "aggregate", "aggregate_name": "mean", "repetitions": 4, "items_per_second": 100},
        {"name": "a_stddev", "run_type": "aggregate", "aggregate_name": "stddev", "items_per_second": 10},
        {"name": "a_cv", "run_type": "aggregate", "aggregate_name": "cv", "items_per_second": NaN}]}
        """;
    String repetition = "{\"name\": \"a\", \"run_type\": \"iteration\", \"items_per_second\": 90},";

    assertThat(curves(read("{\"benchmarks\": [" + repetition + aggregates))).isEqualTo("a 1:90");
    assertThat(error(read("{\"benchmarks\": [" + aggregates))).isEqualTo(new Uncertainty(0.05, 3));
  }
}
