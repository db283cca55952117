package org.bankbench.check;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Job.Technique;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.Supervisor;

/** Knows which child JVMs, with which flags, make up each layer. */
final class LayerRunner {
  /** Where the checker chooses the interleaving, the optimising compiler only costs time. */
  private static final String C1_ONLY = "-XX:TieredStopAtLevel=1";

  private static final String AGENT = "-XX:+EnableDynamicAgentLoading";
  private static final String SELF_ATTACH = "-Djdk.attach.allowAttachSelf=true";

  /**
   * The model checker runs one thread at a time. Told of more CPUs, its other threads spin, which
   * on a loaded machine starves the one that should run.
   */
  private static final String ONE_CPU = "-XX:ActiveProcessorCount=1";

  /** jcstress pads its results with {@code @Contended}. */
  private static final String PADDING = "-XX:-RestrictContended";

  private static final List<String> SHUFFLING_C2 =
      List.of(
          PADDING,
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+StressLCM",
          "-XX:+StressGCM",
          "-XX:+StressIGVN",
          "-XX:+StressCCP");

  private final String bank;
  private final List<Path> classPath;
  private final CheckPlan plan;

  LayerRunner(String bank, List<Path> classPath, CheckPlan plan) {
    this.bank = bank;
    this.classPath = classPath;
    this.plan = plan;
  }

  LayerResult run(Layer layer, ExecutionPath path) throws InterruptedException {
    return switch (layer) {
      case CONTRACT -> run(Technique.CONTRACT, path, List.of(C1_ONLY));
      case PROGRESS -> run(Technique.STOPPED_THREAD, path, List.of(C1_ONLY));
      case LINEARIZABILITY -> linearizability(path);
      case STRESS -> run(Technique.STRESS, path, List.of());
      case MEMORY_MODEL -> memoryModel(path);
    };
  }

  private LayerResult run(Technique technique, ExecutionPath path, List<String> flags)
      throws InterruptedException {
    return Supervisor.run(Job.of(bank, technique, path, plan), classPath, flags);
  }

  private LayerResult linearizability(ExecutionPath path) throws InterruptedException {
    LayerResult model =
        run(Technique.MODEL_CHECKING, path, List.of(C1_ONLY, AGENT, SELF_ATTACH, ONE_CPU));
    if (model.status() != Status.SKIPPED) {
      return model;
    }
    LayerResult stress = run(Technique.LINCHECK_STRESS, path, List.of(C1_ONLY, AGENT, SELF_ATTACH));
    return amended(stress, stress.counts(), "stress mode, as " + model.note(), stress.note());
  }

  private LayerResult memoryModel(ExecutionPath path) throws InterruptedException {
    List<String> usual = List.of(PADDING);
    List<List<String>> forks =
        switch (plan.depth()) {
          case QUICK -> List.of(usual);
          case STANDARD -> List.of(usual, SHUFFLING_C2);
          case THOROUGH ->
              List.of(usual, SHUFFLING_C2, List.of(PADDING, C1_ONLY), List.of(PADDING, "-Xint"));
        };
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int fork = 1; ; fork++) {
      LayerResult result = run(Technique.JCSTRESS, path, forks.get(fork - 1));
      result.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
      if (result.status() != Status.PASSED || fork == forks.size()) {
        return amended(result, counts, result.note(), fork > 1 ? fork + " compiler modes" : "");
      }
    }
  }

  private static LayerResult amended(
      LayerResult result, Map<String, Long> counts, String... notes) {
    String note = Stream.of(notes).filter(it -> !it.isEmpty()).collect(Collectors.joining("; "));
    return new LayerResult(
        result.layer(), result.path(), result.status(), counts, note, result.failure());
  }
}
