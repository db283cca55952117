package org.bankbench.bench.report.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.imports.Datasets;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.report.Report;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.imports.model.ImportOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.ThroughputResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Version;

class JmhResultJsonTest {
  private static final String TEXT = "a \"b\" <c>; [d], \\ é";
  private static final Jvm JVM = new Jvm("VM", "25.0.1+8", List.of("-Xmx1g"), List.of());
  private static final Point ANY = Plans.banks().points().getFirst();
  private static final List<List<Double>> TURNS =
      List.of(List.of(10.0, 14.0, 9.0), List.of(21.0, 17.0, 19.0));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void jmhItselfWritesTheSameOfTheSameTurns(int turns) throws IOException {
    List<List<Double>> forks = TURNS.stream().map(fork -> fork.subList(0, turns)).toList();
    ObjectMapper json = new ObjectMapper();

    assertSame(
        json.readTree(JmhResultJson.of(run(forks, PointStatus.OK))),
        json.readTree(byJmh(forks)),
        "");
  }

  @Test
  void theImporterReadsBackTheScoresAndTheirStatuses() throws IOException {
    Results run =
        run(
            TURNS,
            PointStatus.OK,
            PointStatus.FALLBACK_ONLY,
            PointStatus.DISTURBED,
            PointStatus.INVALID,
            PointStatus.UNAVAILABLE);
    Path file = Files.writeString(folder.resolve("jmh-result.json"), JmhResultJson.of(run));

    List<Observation> read =
        Datasets.readEach(List.of(file), ImportOptions.NONE).getFirst().observations();

    assertThat(read)
        .extracting(Observation::subject, Observation::threads, Observation::status)
        .containsExactly(
            tuple(TEXT, 1, PointStatus.OK),
            tuple(TEXT, 2, PointStatus.FALLBACK_ONLY),
            tuple(TEXT, 3, PointStatus.DISTURBED));
    assertThat(read).map(one -> one.forks(Metric.OPS_PER_SECOND)).containsOnly(List.of(11.0, 19.0));
    assertThat(read.stream().map(Observation::setup).distinct()).hasSize(1);
  }

  @Test
  void outsideARunsFolderTheNameMayBeThatOfTheUsersOwnFile() throws IOException {
    Report report =
        new Report(List.of(Analysis.of(RunDataset.of("run", run(TURNS, PointStatus.OK)))));
    Path file = Files.writeString(folder.resolve("jmh-result.json"), "theirs");

    report.writeTo(folder);
    assertThat(file).hasContent("theirs");

    Files.createFile(folder.resolve("results.json"));
    report.writeTo(folder);
    assertThat(file).content().contains("primaryMetric");
  }

  /** Returns a run with a point of each status, at 1 thread, 2 threads and so on. */
  private static Results run(List<List<Double>> turns, PointStatus... statuses) {
    List<Fork> forks =
        turns.stream()
            .map(fork -> fork.stream().map(turn -> Map.of(Metric.OPS_PER_SECOND, turn)).toList())
            .map(samples -> new Fork(List.of(), samples, Map.of(), Map.of()))
            .toList();
    List<Point> points = new ArrayList<>();
    List<PointResult> results = new ArrayList<>();
    for (PointStatus status : statuses) {
      points.add(
          new Point(
              TEXT,
              ANY.workload(),
              Subject.named(TEXT),
              points.size() + 1,
              ANY.threading(),
              ANY.effort()));
      results.add(PointResult.of(points.getLast(), status, "", forks));
    }
    return Results.start("", Machine.current(), JVM, new Plan(1, points, 0))
        .with(results.toArray(PointResult[]::new));
  }

  private static String byJmh(List<List<Double>> forks) {
    Effort effort = ANY.effort();
    TimeValue turn = TimeValue.milliseconds(effort.iterationMillis());
    IterationParams measurement =
        new IterationParams(IterationType.MEASUREMENT, effort.iterations(), turn, 1);
    WorkloadParams parameters = new WorkloadParams();
    Map.of("scenario", TEXT, "subject", TEXT, "threads", "1")
        .forEach((key, value) -> parameters.put(key, value, 0));
    BenchmarkParams params =
        new BenchmarkParams(
            "org.bankbench.Run.banks",
            "",
            true,
            1,
            new int[] {1},
            List.of(),
            forks.size(),
            0,
            new IterationParams(IterationType.WARMUP, effort.warmupIterations(), turn, 1),
            measurement,
            Mode.Throughput,
            parameters,
            TimeUnit.SECONDS,
            1,
            "java",
            JVM.flags(),
            "25.0.1",
            JVM.name(),
            JVM.version(),
            Version.getPlainVersion(),
            turn);
    List<BenchmarkResult> results = new ArrayList<>();
    for (List<Double> fork : forks) {
      List<IterationResult> iterations = new ArrayList<>();
      for (double operations : fork) {
        iterations.add(new IterationResult(params, measurement, null));
        iterations
            .getLast()
            .addResult(
                new ThroughputResult(
                    ResultRole.PRIMARY, "banks", operations, 1_000_000_000, TimeUnit.SECONDS));
      }
      results.add(new BenchmarkResult(params, iterations));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(
            ResultFormatType.JSON, new PrintStream(bytes, true, StandardCharsets.UTF_8))
        .writeOut(List.of(new RunResult(params, results)));
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static void assertSame(JsonNode ours, JsonNode theirs, String path) {
    assertThat(ours.getNodeType()).as(path).isEqualTo(theirs.getNodeType());
    assertThat(ours.size()).as(path).isEqualTo(theirs.size());
    if (theirs.isDouble()) {
      assertThat(ours.asDouble()).as(path).isCloseTo(theirs.asDouble(), withinPercentage(1e-6));
    } else if (theirs.isValueNode()) {
      assertThat(ours).as(path).isEqualTo(theirs);
    }
    theirs
        .properties()
        .forEach(
            own -> assertSame(ours.path(own.getKey()), own.getValue(), path + "/" + own.getKey()));
    for (int i = 0; theirs.isArray() && i < theirs.size(); i++) {
      assertSame(ours.path(i), theirs.path(i), path + "/" + i);
    }
  }
}
