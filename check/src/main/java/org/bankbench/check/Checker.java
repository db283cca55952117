package org.bankbench.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.bankbench.api.Availability;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.check.model.BankVerdict;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.LayerRunner;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.UserBank;

/**
 * Checks banks. Every call to a bank is made in a child JVM, so whatever the bank does comes back
 * as a verdict. Thread-safe; interrupting a check kills its child.
 *
 * <p>The contract and progress layers and model checking choose their own interleavings: the same
 * bank and plan give the same result. The others depend on the scheduler, so they may find a fault
 * in one run and miss it in the next.
 */
public final class Checker {
  private final CheckPlan plan;
  private final BiConsumer<String, LayerResult> listener;

  /** What is known of a bank without running it. */
  private record BankProfile(
      String name,
      List<Path> classPath,
      Progress progress,
      boolean hardware,
      Availability availability,
      Scope scope) {}

  /** Makes a checker that reports only through the verdicts that it returns. */
  public Checker(CheckPlan plan) {
    this(plan, (_, _) -> {});
  }

  /** Makes a checker that tells {@code listener} the bank's name and each result as it comes. */
  public Checker(CheckPlan plan, BiConsumer<String, LayerResult> listener) {
    this.plan = plan;
    this.listener = listener;
  }

  /** Checks a bank that is registered on this JVM's class path. */
  public BankVerdict check(BankProvider bank) throws InterruptedException {
    return check(
        new BankProfile(
            bank.name(),
            List.of(),
            bank.progress(),
            bank.has(Trait.HARDWARE_TRANSACTIONS),
            bank.availability(),
            Scope.NONE));
  }

  /** Checks a bank that {@link UserBank#prepare} has compiled. */
  public BankVerdict check(UserBank bank) throws InterruptedException {
    // We cannot set its hardware attempts, so its path is known only on a machine without RTM.
    boolean lacksHardware = bank.availability().state() == Availability.State.FALLBACK_ONLY;
    var scope =
        new Scope(
            bank.selection().judged(),
            bank.selection().passedOver(),
            bank.suppliedInterface(),
            bank.furtherMethods());
    return check(
        new BankProfile(
            bank.name(),
            bank.classPath(),
            Progress.BLOCKING,
            lacksHardware,
            bank.availability(),
            scope));
  }

  /**
   * Checks the bank in a Java or Kotlin file, a project folder or a jar.
   *
   * @throws org.bankbench.toolkit.BadInputException if it does not compile or has no single bank
   */
  public BankVerdict check(Path bankFile) throws InterruptedException {
    try (TempFolder folder = TempFolder.create()) {
      return check(UserBank.prepare(bankFile, folder.path()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  private BankVerdict check(BankProfile bank) throws InterruptedException {
    Set<Requirement> requirements = EnumSet.noneOf(Requirement.class);
    requirements.addAll(plan.requirements());
    if (bank.progress() == Progress.LOCK_FREE) {
      requirements.add(Requirement.LOCK_FREE);
    }
    var runner =
        new LayerRunner(bank.name(), bank.classPath(), plan.withRequirements(requirements));
    List<LayerResult> results = new ArrayList<>();
    if (!bank.classPath().isEmpty() && !plan.layers().contains(Layer.CONTRACT)) {
      // Without it, the other layers would report the user's sequential mistakes as races.
      LayerResult contract = runner.run(Layer.CONTRACT, paths(Layer.CONTRACT, bank).getLast());
      if (!runner.ordinaryCallsWork()) {
        results.add(contract);
        listener.accept(bank.name(), contract);
      }
    }
    for (Layer layer : Layer.values()) {
      if (!isPlanned(layer, bank)) {
        continue;
      }
      for (ExecutionPath path : paths(layer, bank)) {
        Optional<String> obstacle = whyNot(layer, path, bank, results);
        if (obstacle.isEmpty() && layer != Layer.CONTRACT && !runner.ordinaryCallsWork()) {
          obstacle = Optional.of("ordinary calls fail even on one thread");
        }
        LayerResult result =
            obstacle.isPresent()
                ? new LayerResult(layer, path, Status.SKIPPED, Map.of(), obstacle.get(), null)
                : runner.run(layer, path);
        results.add(result);
        listener.accept(bank.name(), result);
      }
    }
    return new BankVerdict(bank.name(), plan.seed(), results, bank.scope());
  }

  private boolean isPlanned(Layer layer, BankProfile bank) {
    boolean chosen = plan.layers().contains(layer);
    if (layer == Layer.PROGRESS) {
      return !plan.requirements().isEmpty() || (chosen && bank.progress() == Progress.LOCK_FREE);
    }
    return chosen;
  }

  private static List<ExecutionPath> paths(Layer layer, BankProfile bank) {
    if (!bank.hardware()) {
      return List.of(ExecutionPath.DEFAULT);
    }
    return switch (layer) {
      // Paths cannot meet when calls take turns.
      case CONTRACT -> List.of(ExecutionPath.HARDWARE, ExecutionPath.FALLBACK);
      // Stopping a thread aborts its transaction, so it can only be stopped on the fallback.
      case PROGRESS -> List.of(ExecutionPath.FALLBACK);
      case LINEARIZABILITY, STRESS, MEMORY_MODEL ->
          List.of(ExecutionPath.HARDWARE, ExecutionPath.FALLBACK, ExecutionPath.MIXED);
    };
  }

  private Optional<String> whyNot(
      Layer layer, ExecutionPath path, BankProfile bank, List<LayerResult> earlier) {
    Availability.State state = bank.availability().state();
    if (state == Availability.State.UNAVAILABLE
        || (state == Availability.State.FALLBACK_ONLY && path != ExecutionPath.FALLBACK)) {
      return Optional.of(bank.availability().reason());
    }
    // A requirement is a claim about threads, so it puts even such a bank to the test.
    if (bank.progress() == Progress.SINGLE_THREADED
        && layer != Layer.CONTRACT
        && plan.requirements().isEmpty()) {
      return Optional.of("the bank is for one thread at a time");
    }
    if (!plan.keepGoing() && earlier.stream().anyMatch(it -> it.status() == Status.FAILED)) {
      return Optional.of("an earlier check failed");
    }
    return Optional.empty();
  }
}
