package org.bankbench.check.worker;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Job.Technique;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.LockFactory;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.progress.OneCarrierCheck;

/** Runs the layers on one lock, as {@link LayerRunner} does on a bank. Not thread-safe. */
public final class LockLayerRunner {
  private final String lock;
  private final List<Path> classPath;
  private final CheckPlan plan;

  /** Once that is known, it is not reported again as a fault under stress. */
  private boolean hangsOnOneCarrier;

  /** Takes the lock by its name for {@link LockFactory}. */
  public LockLayerRunner(String lock, List<Path> classPath, CheckPlan plan) {
    this.lock = lock;
    this.classPath = classPath;
    this.plan = plan;
  }

  public LayerResult run(Layer layer) throws InterruptedException {
    return switch (layer) {
      case CONTRACT -> run(Technique.LOCK_CONTRACT, List.of(LayerRunner.C1_ONLY));
      case PROGRESS -> progress();
      case LINEARIZABILITY ->
          run(Technique.LOCK_MODEL_CHECKING, LayerRunner.modelCheckerFlags(plan.depth()));
      case STRESS ->
          run(
              hangsOnOneCarrier ? Technique.LOCK_PLATFORM_STRESS : Technique.LOCK_STRESS,
              List.of());
      case MEMORY_MODEL ->
          LayerRunner.inEachCompilerMode(
              plan.depth(), flags -> run(Technique.LOCK_JCSTRESS, flags));
    };
  }

  private LayerResult progress() throws InterruptedException {
    LayerResult wakeUps = run(Technique.LOCK_WAKE_UPS, List.of(LayerRunner.C1_ONLY));
    if (wakeUps.status() == Status.FAILED) {
      return wakeUps;
    }
    LayerResult carrier =
        run(Technique.LOCK_ONE_CARRIER, with(OneCarrierCheck.JVM_FLAGS, LayerRunner.C1_ONLY));
    hangsOnOneCarrier =
        carrier.failures().stream().anyMatch(it -> it.rule() == Rule.SHARES_CARRIER);
    Map<String, Long> counts = new LinkedHashMap<>(wakeUps.counts());
    counts.putAll(carrier.counts());
    return new LayerResult(
        Layer.PROGRESS,
        ExecutionPath.DEFAULT,
        carrier.status() == Status.PASSED ? wakeUps.status() : carrier.status(),
        counts,
        wakeUps.note(),
        carrier.failure());
  }

  private LayerResult run(Technique technique, List<String> flags) throws InterruptedException {
    Job job = Job.of(lock, technique, ExecutionPath.DEFAULT, plan, KnownFaults.NONE);
    return JobLauncher.run(job, classPath, flags).layer();
  }

  private static List<String> with(List<String> flags, String another) {
    return Stream.concat(flags.stream(), Stream.of(another)).toList();
  }
}
