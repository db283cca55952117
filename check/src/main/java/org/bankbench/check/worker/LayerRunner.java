package org.bankbench.check.worker;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;

/**
 * Runs the layers of a plan on one bank or lock, in their order. A subclass knows which child JVMs
 * make up each layer.
 */
public abstract class LayerRunner {
  private final Subject subject;
  private final List<Path> classPath;
  private final CheckPlan plan;
  private final Scope scope;

  /** Guarded by this. */
  private final List<LayerResult> results = new ArrayList<>();

  /** The first entry of {@code classPath} goes before this JVM's class path, and the rest after. */
  protected LayerRunner(Subject subject, List<Path> classPath, CheckPlan plan, Scope scope) {
    this.subject = subject;
    this.classPath = classPath;
    this.plan = plan;
    this.scope = scope;
  }

  public final Subject subject() {
    return subject;
  }

  public final List<Path> classPath() {
    return classPath;
  }

  /** Returns the layers that the plan asks of this subject. */
  public List<Layer> layers() {
    return plan.layers().stream().sorted().toList();
  }

  /** Runs one layer on one path, whatever the earlier ones have found. */
  public abstract LayerResult run(Layer layer, ExecutionPath path) throws InterruptedException;

  /** Runs every layer, and tells {@code listener} each result as it comes. */
  public final synchronized Verdict verdict(Consumer<LayerResult> listener)
      throws InterruptedException {
    runUpTo(Collections.max(List.of(Layer.values())), listener);
    return new Verdict(subject, results, scope);
  }

  /**
   * Returns a layer's result on each path. It first runs the layers up to it that have not run. A
   * result that was not asked for, but kept this layer from running, comes first.
   */
  public final synchronized List<LayerResult> resultsOf(Layer layer) throws InterruptedException {
    runUpTo(layer, _ -> {});
    return results.stream()
        .filter(it -> it.layer() == layer || !layers().contains(it.layer()))
        .toList();
  }

  protected final CheckPlan plan() {
    return plan;
  }

  /** Runs what must come before any layer. Returns its result if that belongs in the verdict. */
  protected Optional<LayerResult> prepare() throws InterruptedException {
    return Optional.empty();
  }

  protected List<ExecutionPath> paths(Layer layer) {
    return List.of(ExecutionPath.DEFAULT);
  }

  /** Returns why a layer cannot run on this subject, if it cannot. */
  protected abstract Optional<String> obstacle(Layer layer, ExecutionPath path);

  protected final JobResult launch(
      Technique<?> technique, ExecutionPath path, KnownFaults faults, List<String> jvmFlags)
      throws InterruptedException {
    return JobLauncher.run(Job.of(subject, technique, path, plan, faults), classPath, jvmFlags);
  }

  /** Runs jcstress in one JVM after another, until one does not pass. */
  protected final LayerResult inEachCompilerMode(
      Technique<?> technique, ExecutionPath path, KnownFaults faults) throws InterruptedException {
    List<List<String>> modes = JvmFlags.compilerModes(plan.depth());
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int fork = 1; ; fork++) {
      LayerResult result = launch(technique, path, faults, modes.get(fork - 1)).layer();
      result.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
      if (result.status() != Status.PASSED || fork == modes.size()) {
        return amended(
            result,
            result.status(),
            counts,
            result.note(),
            fork > 1 ? fork + " compiler modes" : "");
      }
    }
  }

  /** Returns a result with the same failures, and the notes that are not empty. */
  protected static LayerResult amended(
      LayerResult result, Status status, Map<String, Long> counts, String... notes) {
    String note = Stream.of(notes).filter(it -> !it.isEmpty()).distinct().collect(joining("; "));
    return new LayerResult(
        result.layer(),
        result.path(),
        status,
        counts,
        note,
        result.failure(),
        result.furtherFailures());
  }

  private void runUpTo(Layer last, Consumer<LayerResult> listener) throws InterruptedException {
    Consumer<LayerResult> record = listener.andThen(results::add);
    if (results.isEmpty()) {
      prepare().ifPresent(record);
    }
    for (Layer layer : layers()) {
      if (layer.compareTo(last) > 0 || results.stream().anyMatch(it -> it.layer() == layer)) {
        continue;
      }
      for (ExecutionPath path : paths(layer)) {
        Optional<String> why = obstacle(layer, path).or(this::whyStopped);
        record.accept(
            why.isPresent()
                ? new LayerResult(layer, path, Status.SKIPPED, Map.of(), why.get(), null)
                : run(layer, path));
      }
    }
  }

  /** Without what a lost layer would have found, a later one could blame the wrong thing. */
  private Optional<String> whyStopped() {
    if (results.stream().anyMatch(LayerResult::isError)) {
      return Optional.of("an earlier check ended in an error");
    }
    boolean failed = Status.of(results) == Status.FAILED;
    return failed && !plan.keepGoing() ? Optional.of("an earlier check failed") : Optional.empty();
  }
}
