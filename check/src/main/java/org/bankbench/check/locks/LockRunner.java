package org.bankbench.check.locks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.JvmFlags;
import org.bankbench.check.worker.LayerRunner;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userlock.UserLock;

/** Runs the layers on a lock. The plan's requirements are for banks, and are ignored. */
public final class LockRunner extends LayerRunner {
  private final boolean opaque;
  private final boolean usesRtm;

  /** Once that is known, it is not reported again as a fault under stress. */
  private boolean hangsOnOneCarrier;

  private LockRunner(
      String name,
      String className,
      List<Path> classPath,
      CheckPlan plan,
      Scope scope,
      boolean opaque,
      boolean usesRtm) {
    super(new Subject(SolutionKind.LOCK, name, className), classPath, plan, scope);
    this.opaque = opaque;
    this.usesRtm = usesRtm;
  }

  /** Takes a built-in lock, to be checked on two simulated NUMA nodes. */
  public static LockRunner of(LockKind lock, CheckPlan plan) {
    return new LockRunner(lock.id(), "", List.of(), plan, Scope.NONE, false, false);
  }

  public static LockRunner of(UserLock lock, CheckPlan plan) {
    Selection files = lock.selection();
    var scope = new Scope(files.judged(), files.passedOver(), false, lock.furtherMethods());
    return new LockRunner(
        lock.name(),
        lock.className(),
        lock.classPath(),
        plan,
        scope,
        lock.opaque(),
        lock.usesRtm());
  }

  /** Takes a class in plain Java that has been compiled already. */
  public static LockRunner of(String className, List<Path> classPath, CheckPlan plan) {
    return new LockRunner(className, className, classPath, plan, Scope.NONE, false, false);
  }

  @Override
  public List<Layer> layers() {
    return super.layers().stream().filter(layer -> usesRtm || layer != Layer.HARDWARE).toList();
  }

  @Override
  public LayerResult run(Layer layer, ExecutionPath path) throws InterruptedException {
    return switch (layer) {
      case CONTRACT -> run(LockTechnique.CONTRACT, List.of(JvmFlags.C1_ONLY));
      case PROGRESS -> progress();
      case LINEARIZABILITY ->
          run(LockTechnique.MODEL_CHECKING, JvmFlags.modelChecker(plan().depth()));
      case HARDWARE -> run(LockTechnique.EMULATED_RTM, JvmFlags.SIMULATOR);
      case STRESS ->
          run(hangsOnOneCarrier ? LockTechnique.PLATFORM_STRESS : LockTechnique.STRESS, List.of());
      case MEMORY_MODEL -> inEachCompilerMode(LockTechnique.JCSTRESS, path, KnownFaults.NONE);
    };
  }

  @Override
  protected Optional<String> obstacle(Layer layer, ExecutionPath path) {
    return opaque && layer == Layer.LINEARIZABILITY
        ? Optional.of("the model checker cannot see native code or libraries")
        : Optional.empty();
  }

  private LayerResult progress() throws InterruptedException {
    LayerResult wakeUps = run(LockTechnique.WAKE_UPS, List.of(JvmFlags.C1_ONLY));
    if (wakeUps.status() == Status.FAILED || wakeUps.isError()) {
      return wakeUps;
    }
    LayerResult carrier = run(LockTechnique.ONE_CARRIER, OneCarrierCheck.JVM_FLAGS);
    hangsOnOneCarrier =
        carrier.failures().stream().anyMatch(it -> it.rule() == Rule.SHARES_CARRIER);
    Map<String, Long> counts = new LinkedHashMap<>(wakeUps.counts());
    carrier.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
    Status status = carrier.status() == Status.PASSED ? wakeUps.status() : carrier.status();
    return amended(carrier, status, counts, wakeUps.note(), carrier.note());
  }

  private LayerResult run(LockTechnique technique, List<String> flags) throws InterruptedException {
    return launch(technique, ExecutionPath.DEFAULT, KnownFaults.NONE, flags).layer();
  }
}
