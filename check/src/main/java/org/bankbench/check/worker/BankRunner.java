package org.bankbench.check.worker;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.bankbench.api.Availability;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.check.contract.DistinctFailures;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/** Runs the layers on a bank, and passes on to the later ones what the contract layer has found. */
public final class BankRunner extends LayerRunner {
  /**
   * What is known of a bank without running it.
   *
   * @param hardware whether it has a hardware path and a fallback to tell apart
   */
  private record Profile(
      boolean builtIn,
      Progress progress,
      boolean hardware,
      boolean usesRtm,
      Availability availability,
      Scope scope) {}

  private final Profile profile;
  private final boolean hasRequirements;
  private KnownFaults faults = KnownFaults.NONE;

  private BankRunner(Subject bank, List<Path> classPath, CheckPlan plan, Profile profile) {
    super(bank, classPath, withClaims(plan, profile), profile.scope());
    this.profile = profile;
    hasRequirements = !plan.requirements().isEmpty();
  }

  /**
   * Takes a bank of this JVM's, whether it is registered or not.
   *
   * @throws BadInputException if a child JVM could not make the provider again
   */
  public static BankRunner of(BankProvider bank, CheckPlan plan) {
    Class<?> type = bank.getClass();
    boolean registered =
        BankRegistry.load().find(bank.name()).filter(it -> it.getClass() == type).isPresent();
    if (!registered && !canBeMadeAgain(bank)) {
      throw new BadInputException(
          ("a child JVM cannot make the provider of %s; give %s a constructor without parameters,"
                  + " or list it in META-INF/services/%s")
              .formatted(bank.name(), type.getName(), BankProvider.class.getName()));
    }
    Path entry = UserInput.entryOf(type);
    return new BankRunner(
        new Subject(SolutionKind.BANK, bank.name(), registered ? "" : type.getName()),
        ChildJvm.classPath().contains(entry) || registered ? List.of() : List.of(entry),
        plan,
        new Profile(
            BankContext.isBuiltIn(bank),
            bank.progress(),
            bank.has(Trait.HARDWARE_TRANSACTIONS),
            bank.has(Trait.HARDWARE_TRANSACTIONS),
            bank.availability(),
            Scope.NONE));
  }

  public static BankRunner of(UserBank bank, CheckPlan plan) {
    // We cannot set its hardware attempts, so its path is known only on a machine without RTM.
    boolean lacksHardware = bank.availability().state() == Availability.State.FALLBACK_ONLY;
    var scope =
        new Scope(
            bank.selection().judged(),
            bank.selection().passedOver(),
            bank.suppliedInterface(),
            bank.furtherMethods());
    return new BankRunner(
        new Subject(SolutionKind.BANK, bank.name(), bank.providerName()),
        bank.classPath(),
        plan,
        new Profile(
            false, Progress.BLOCKING, lacksHardware, bank.usesRtm(), bank.availability(), scope));
  }

  /** Returns a runner that knows what this one does, and also demands a requirement. */
  public BankRunner requiring(Requirement requirement) {
    var stricter =
        new BankRunner(
            subject(), classPath(), plan().withRequirements(Set.of(requirement)), profile);
    stricter.faults = faults;
    return stricter;
  }

  /** Says whether the contract layer, as far as it has run, leaves any concurrency to judge. */
  public boolean ordinaryCallsWork() {
    return faults.allowsOrdinaryCalls();
  }

  @Override
  public List<Layer> layers() {
    Set<Layer> layers = new TreeSet<>(plan().layers());
    if (hasRequirements) {
      layers.add(Layer.PROGRESS);
    } else if (profile.progress() != Progress.LOCK_FREE) {
      layers.remove(Layer.PROGRESS);
    }
    if (!profile.usesRtm()) {
      layers.remove(Layer.HARDWARE);
    }
    return List.copyOf(layers);
  }

  @Override
  public LayerResult run(Layer layer, ExecutionPath path) throws InterruptedException {
    return switch (layer) {
      case CONTRACT -> contract(path);
      case PROGRESS ->
          launch(BankTechnique.STOPPED_THREAD, path, faults, List.of(JvmFlags.C1_ONLY)).layer();
      case LINEARIZABILITY -> namingFaults(linearizability(path));
      case HARDWARE ->
          namingFaults(
              launch(BankTechnique.EMULATED_RTM, path, faults, JvmFlags.SIMULATOR).layer());
      case STRESS -> namingFaults(launch(BankTechnique.STRESS, path, faults, List.of()).layer());
      case MEMORY_MODEL -> namingFaults(inEachCompilerMode(BankTechnique.JCSTRESS, path, faults));
    };
  }

  /** Runs a technique that another module brings. */
  public LayerResult run(Technique<BankContext> technique) throws InterruptedException {
    return launch(technique, ExecutionPath.DEFAULT, faults, List.of()).layer();
  }

  /**
   * Without the contract, the other layers would report the user's sequential mistakes as races.
   */
  @Override
  protected Optional<LayerResult> prepare() throws InterruptedException {
    ExecutionPath path = paths(Layer.CONTRACT).getLast();
    if (profile.builtIn()
        || layers().contains(Layer.CONTRACT)
        || obstacle(Layer.CONTRACT, path).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(contract(path)).filter(it -> it.isError() || !ordinaryCallsWork());
  }

  @Override
  protected List<ExecutionPath> paths(Layer layer) {
    if (!profile.hardware()) {
      return List.of(ExecutionPath.DEFAULT);
    }
    return switch (layer) {
      // Paths cannot meet when calls take turns.
      case CONTRACT -> List.of(ExecutionPath.HARDWARE, ExecutionPath.FALLBACK);
      // The emulation steers each thread down a path of its own.
      case HARDWARE -> List.of(ExecutionPath.DEFAULT);
      // Stopping a thread aborts its transaction, so it can only be stopped on the fallback.
      case PROGRESS -> List.of(ExecutionPath.FALLBACK);
      case LINEARIZABILITY, STRESS, MEMORY_MODEL ->
          List.of(ExecutionPath.HARDWARE, ExecutionPath.FALLBACK, ExecutionPath.MIXED);
    };
  }

  @Override
  protected Optional<String> obstacle(Layer layer, ExecutionPath path) {
    Availability.State state = profile.availability().state();
    if (state == Availability.State.UNAVAILABLE
        || (state == Availability.State.FALLBACK_ONLY
            && path != ExecutionPath.FALLBACK
            && layer != Layer.HARDWARE)) {
      return Optional.of(profile.availability().reason());
    }
    if (layer == Layer.CONTRACT) {
      return Optional.empty();
    }
    // A requirement is a claim about threads, so it puts even such a bank to the test.
    if (profile.progress() == Progress.SINGLE_THREADED && !hasRequirements) {
      return Optional.of("the bank is for one thread at a time");
    }
    return ordinaryCallsWork()
        ? Optional.empty()
        : Optional.of("ordinary calls fail even on one thread");
  }

  private static CheckPlan withClaims(CheckPlan plan, Profile profile) {
    Set<Requirement> requirements = new HashSet<>(plan.requirements());
    if (profile.progress() == Progress.LOCK_FREE) {
      requirements.add(Requirement.LOCK_FREE);
    }
    return plan.withRequirements(requirements);
  }

  private static boolean canBeMadeAgain(BankProvider bank) {
    try {
      return BankContext.newProvider(bank.getClass()).name().equals(bank.name());
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Each job but the last has found a new fault, and there are only so many kinds of call. */
  private LayerResult contract(ExecutionPath path) throws InterruptedException {
    KnownFaults found = KnownFaults.NONE;
    DistinctFailures distinct = new DistinctFailures();
    JobResult job;
    do {
      job = launch(BankTechnique.CONTRACT, path, found, List.of(JvmFlags.C1_ONLY));
      found = found.plus(job.faults());
      distinct.add(job);
    } while (job.needsAnotherJob());
    faults = faults.plus(found.all());
    List<Failure> failures = distinct.list();
    LayerResult last = job.layer();
    return failures.isEmpty()
        ? last
        : new LayerResult(
            last.layer(),
            path,
            Status.FAILED,
            last.counts(),
            last.note(),
            failures.getFirst(),
            failures.subList(1, failures.size()));
  }

  private LayerResult linearizability(ExecutionPath path) throws InterruptedException {
    JobResult job =
        launch(BankTechnique.MODEL_CHECKING, path, faults, JvmFlags.modelChecker(plan().depth()));
    LayerResult model = job.layer();
    if (!job.needsAnotherJob()) {
      return model;
    }
    LayerResult stress =
        launch(BankTechnique.LINCHECK_STRESS, path, faults, JvmFlags.lincheck(JvmFlags.C1_ONLY))
            .layer();
    // Stress mode stands in fully only for a bank that was never meant for the model checker.
    Status status =
        stress.status() == Status.PASSED && model.status() == Status.INCOMPLETE
            ? Status.INCOMPLETE
            : stress.status();
    return amended(
        stress, status, stress.counts(), "stress mode, as " + model.note(), stress.note());
  }

  private LayerResult namingFaults(LayerResult result) {
    String known = faults.describe();
    String leftOut =
        known.isEmpty() ? "" : "not judged again, as the contract fails there: " + known;
    return amended(result, result.status(), result.counts(), result.note(), leftOut);
  }
}
