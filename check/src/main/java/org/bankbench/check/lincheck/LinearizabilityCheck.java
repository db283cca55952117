package org.bankbench.check.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.bankbench.api.Trait;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.lincheck.ScenarioExplorer.FailedScenario;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.support.StackReserve;
import org.bankbench.support.ThreadCounters;
import org.bankbench.toolkit.userbank.compile.Relocation;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** Lincheck's two modes. */
public final class LinearizabilityCheck {
  /** Where Lincheck must be told to log, in the working folder. */
  public static final String LOG_FILE = "lincheck.log";

  /** Lincheck's default of 50 rounds would take a bounded back-off for a livelock. */
  private static final int ENDLESS_LOOP = 5_001;

  /** The rounds after which a loop in a bank that must not wait counts as waiting. */
  private static final int WAITING_LOOP = 2_500;

  private LinearizabilityCheck() {}

  /**
   * Explores interleavings one by one. If it cannot see them, it says why and asks for stress mode.
   */
  public static void modelCheck(BankContext context) {
    Job job = context.job();
    boolean lockFree = job.requirements().contains(Requirement.LOCK_FREE);
    // A lock-free fallback is plain Java, and only the model checker can show that it never waits.
    if (context.provider().has(Trait.OPAQUE)
        && !(lockFree && job.path() == ExecutionPath.FALLBACK)) {
      context.fallShort(Status.SKIPPED, "the model checker cannot see native code or libraries");
      context.askForAnotherJob();
      return;
    }
    LincheckAgent.install();
    InstrumentationAudit audit = new InstrumentationAudit();
    ExecutionCounter.start(context, "interleavings", audit);
    Optional<FailedScenario> found = explore(context, lockFree);
    Optional<String> unseen = audit.finish(context);
    // Wrong results are wrong however they came about; a hang may be the blind checker's own.
    if (unseen.isPresent()
        && found.filter(it -> it.kind() == FailureKind.WRONG_RESULTS).isEmpty()) {
      context.fallShort(
          Status.INCOMPLETE, "the model checker could not instrument " + unseen.get());
      context.askForAnotherJob();
    } else if (found.filter(FailedScenario::provesNothing).isPresent()) {
      context.fallShort(
          context.isBuiltIn() ? Status.SKIPPED : Status.INCOMPLETE,
          found.get().kind() == FailureKind.TIMED_WAIT
              ? ModelClock.STANDS_STILL
              : "the model checker lost track of this bank");
      context.askForAnotherJob();
    } else {
      context.note(lockFree ? "model checking, with obstruction-freedom" : "model checking");
      if (found.isPresent()) {
        throw violation(
            found.get(), lockFree ? Rule.LOCK_FREE : obstructedRule(found.get().scenario()));
      }
    }
  }

  private static Optional<FailedScenario> explore(BankContext context, boolean lockFree) {
    Job job = context.job();
    ScenarioExplorer explorer = new ScenarioExplorer(() -> modelChecking(lockFree), context);
    try {
      Optional<FailedScenario> found =
          explorer
              .explore(aimed(), job.byDepth(60, 300, 5_000))
              .or(() -> explorer.explore(random(context), job.byDepth(60, 150, 1_500)));
      if (found.isEmpty() && !lockFree) {
        // This sees the locks inside the JDK's collections, where the progress layer cannot stop.
        return new ScenarioExplorer(() -> modelChecking(true), context)
            .explore(withoutWaiting(job), 200);
      }
      return found;
    } catch (ExecutionCounter.Stop e) {
      return Optional.empty();
    }
  }

  /** Runs the same scenarios on real threads, many times. */
  public static void stress(BankContext context) {
    Job job = context.job();
    ExecutionCounter.start(context, "executions", null);
    ScenarioExplorer explorer = new ScenarioExplorer(StressOptions::new, context);
    int executions = job.byDepth(100, 500, 5_000);
    List<ParallelScenario> scenarios =
        Stream.concat(aimed().stream(), random(context).stream()).toList();
    try {
      Optional<FailedScenario> found = explorer.explore(scenarios, executions);
      if (found.filter(FailedScenario::provesNothing).isPresent()) {
        // A real hang is the stress layer's to find: its watchdog does not go by the clock.
        context.fallShort(
            Status.INCOMPLETE,
            found.get().kind() == FailureKind.TIMEOUT
                ? "Lincheck gave up waiting for a call"
                : "Lincheck failed");
      } else if (found.isPresent()) {
        throw violation(found.get(), Rule.NO_DEADLOCK);
      } else if (!job.requirements().isEmpty()
          && job.path() != ExecutionPath.HARDWARE
          && job.path() != ExecutionPath.MIXED) {
        context.fallShort(Status.INCOMPLETE, "locks inside the JDK or a library go unseen");
      }
    } catch (ExecutionCounter.Stop e) {
      // The context is already marked incomplete.
    }
  }

  public static ModelCheckingOptions modelChecking(boolean mustNotWait) {
    ModelCheckingOptions options = new ModelCheckingOptions().loopBound(ENDLESS_LOOP);
    // These hold no balance and no lock, so a switch of threads inside them shows nothing.
    List<String> ignored =
        Stream.of(
                ModelClock.class,
                StackReserve.class,
                ThreadCounters.class,
                ThreadCounters.Stripe.class)
            .flatMap(type -> Stream.of(type.getName(), Relocation.PREFIX + type.getName()))
            .toList();
    options.addGuarantee(forClasses(ignored.toArray(String[]::new)).allMethods().ignore());
    return mustNotWait
        ? options
            .checkObstructionFreedom(true)
            .loopIterationsBeforeThreadSwitch(WAITING_LOOP)
            // It takes any retry that writes nothing, such as reading again, for waiting.
            .enableAwaitLoopsAnalysis(false)
        : options;
  }

  private static List<ParallelScenario> aimed() {
    return Stream.concat(ParallelScenarios.aimed().stream(), LedgerScenarios.aimed().stream())
        .toList();
  }

  /** Returns the scenarios in which the job's requirements let no thread wait for another. */
  private static List<ParallelScenario> withoutWaiting(Job job) {
    List<ParallelScenario> all = new ArrayList<>();
    if (job.requirements().contains(Requirement.FINE_GRAINED)) {
      all.addAll(ParallelScenarios.disjoint());
      all.addAll(LedgerScenarios.disjoint());
    }
    if (job.requirements().contains(Requirement.SHARED_READS)) {
      all.addAll(ParallelScenarios.readOnly());
      all.addAll(LedgerScenarios.readOnly());
    }
    return all;
  }

  private static List<ParallelScenario> random(BankContext context) {
    Random random = new Random(context.job().seed());
    int plain = context.job().byDepth(4, 16, 100);
    List<Call.Method> optional =
        context.methods().stream().filter(Call.Method::isOptional).sorted().toList();
    List<ParallelScenario> all = new ArrayList<>();
    for (int i = 0; i < plain + (optional.isEmpty() ? 0 : plain / 2); i++) {
      List<Call.Method> more = i < plain ? List.of() : optional;
      all.add(
          i % 4 == 3
              ? ParallelScenarios.random(random, 3, 2, more)
              : ParallelScenarios.random(random, 2, 3, more));
    }
    return all;
  }

  /** Readers of one account share it; the threads of every other such scenario share none. */
  private static Rule obstructedRule(ParallelScenario scenario) {
    List<Call> calls = scenario.threads().stream().flatMap(List::stream).toList();
    return calls.stream().noneMatch(Call::writes) && scenario.sharesAnAccount()
        ? Rule.SHARED_READS
        : Rule.FINE_GRAINED;
  }

  private static Violation violation(FailedScenario found, Rule whenObstructed) {
    List<String> calls = found.scenario().describe();
    String details = LincheckReport.essentials(found.report(), found.scenario());
    return switch (found.kind()) {
      case WRONG_RESULTS ->
          new Violation(
              atomicityRule(found.scenario()),
              "no order of these calls, one at a time, gives these results",
              calls,
              details);
      case DEADLOCK -> new Violation(Rule.NO_DEADLOCK, "these calls never finish", calls, details);
      case OBSTRUCTED ->
          new Violation(whenObstructed, "one thread has to wait for another", calls, details);
      case TIMED_WAIT, TIMEOUT, OTHER ->
          throw new IllegalArgumentException("no proof: " + found.kind());
    };
  }

  /** In a shrunk scenario every call is needed, so a reader that remains is part of the fault. */
  private static Rule atomicityRule(ParallelScenario scenario) {
    if (scenario.has(Call.Method.TOTAL)) {
      return Rule.ATOMIC_TOTAL;
    }
    if (scenario.has(Call.Method.READ_MANY)) {
      return Rule.ATOMIC_SNAPSHOT;
    }
    return scenario.has(Call.Method.READ) ? Rule.ATOMIC_READ : Rule.ATOMIC_UPDATE;
  }
}
