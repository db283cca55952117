package org.bankbench.course.exam;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.check.locks.LockRunner;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.BankRunner;
import org.bankbench.check.worker.ChildOutput;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.probe.Probe;
import org.bankbench.course.probe.QueueProbe;
import org.bankbench.course.probe.SpeedProbe;
import org.bankbench.rtm.Rtm;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.compile.AmbiguousSolutionException;
import org.jspecify.annotations.Nullable;

/**
 * Decides which checks a solution gets.
 *
 * <p>The checks that choose their own interleavings come first. Those that depend on the scheduler
 * run only on a bank that is linearizable as far as is known, or a racy bank would earn their
 * points by luck, in some runs and not in others.
 */
final class Examiner {
  /**
   * A failure of one of these ends the contract layer early, and would end the later layers too.
   */
  private static final Set<Rule> FATAL = Set.of(Rule.NO_CRASH, Rule.TIME_LIMIT, Rule.MEMORY_LIMIT);

  /**
   * The {@code htm} solution with hardware that always aborts: plain Java, so it can be modelled.
   */
  private static final List<String> FALLBACK_SOURCES =
      List.of("GuardedBank.java", "Hardware.java", "FallbackBank.java");

  private static final String PRINTS_MUCH =
      "The solution prints megabytes, which were dropped. That costs no points, but remove the"
          + " printing: it is slow, and its lock can hide a race.";

  private final Assignment assignment;
  private final CheckPlan plan;
  private final Path sources;
  private final Map<Criterion, Mark> marks = new EnumMap<>(Criterion.class);

  /** The bank that gets every check, then the same solution on real hardware, if there is any. */
  private final List<BankRunner> banks = new ArrayList<>();

  /** The {@code htm} solution on the processor's transactions, whether real or emulated. */
  private @Nullable BankRunner elided;

  private boolean printsMuch;
  private @Nullable Double slowdown;

  /** Ends an examination in which a check came to nothing, through no fault of the student. */
  private static final class CheckLost extends RuntimeException {
    private static final long serialVersionUID = 1;

    CheckLost(String why) {
      super(why);
    }
  }

  Examiner(Rubric.ExamSetting setting, Path sources) {
    this.sources = sources;
    assignment = setting.assignment();
    plan =
        CheckPlan.of(setting.depth())
            .withSeed(setting.seed())
            .withTimeLimit(Duration.ofSeconds(setting.timeLimitSeconds()));
  }

  Examination examine() throws IOException, InterruptedException {
    CompiledSubmission compiled;
    try {
      compiled = compile();
    } catch (BadInputException e) {
      return Examination.unchecked(ExamOutcome.DOES_NOT_COMPILE, String.valueOf(e.getMessage()));
    } catch (AmbiguousSolutionException e) {
      return Examination.unclear(String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      return Examination.error(String.valueOf(e.getMessage()));
    }
    Optional<Mistake> barred =
        AllowedCode.of(assignment).judge(compiled.classes(), compiled.ours());
    if (barred.isPresent()) {
      marks.put(Criterion.OWN_RULE, new Mark(Status.FAILED, List.of(), List.of(barred.get())));
      skipTheRest("not run: the solution uses what the rules do not allow");
      return Examination.of(marks, "", compiled.bank(), null);
    }
    try {
      checkBehaviour();
    } catch (CheckLost e) {
      return Examination.error(String.valueOf(e.getMessage()));
    }
    String remark =
        Stream.of(assignment == Assignment.HTM ? pathsChecked() : "", printsMuch ? PRINTS_MUCH : "")
            .filter(part -> !part.isEmpty())
            .collect(joining("\n"));
    return Examination.of(marks, remark, compiled.bank(), slowdown);
  }

  CompiledSubmission compile() throws IOException, InterruptedException {
    boolean htm = assignment == Assignment.HTM;
    List<String> given = assignment.givenFiles();
    CompiledSubmission compiled =
        CompiledSubmission.from(sources, htm ? FALLBACK_SOURCES : given, plan.timeLimit());
    banks.add(BankRunner.of(compiled.bank(), plan));
    if (htm) {
      elided =
          BankRunner.of(CompiledSubmission.from(sources, given, plan.timeLimit()).bank(), plan);
      if (Rtm.isUsable()) {
        banks.add(elided);
      }
    }
    return compiled;
  }

  private void checkBehaviour() throws InterruptedException {
    List<LayerResult> contract = run(banks.getFirst(), Layer.CONTRACT);
    marks.put(Criterion.CONTRACT, Mark.of(contract));
    if (breaks(contract, FATAL) || !banks.getFirst().ordinaryCallsWork()) {
      skipTheRest("not run: mend the failure of the contract first");
      return;
    }
    marks.put(Criterion.OWN_RULE, ownRule());
    Mark linearizability = marks.get(Criterion.LINEARIZABILITY);
    if (linearizability == null) {
      linearizability = Mark.of(run(banks.getFirst(), Layer.LINEARIZABILITY));
      marks.put(Criterion.LINEARIZABILITY, linearizability);
    }
    if (linearizability.earns()) {
      marks.put(Criterion.STRESS, stress());
      marks.put(Criterion.MEMORY_MODEL, Mark.of(onEveryPath(Layer.MEMORY_MODEL)));
      slowdown = SpeedProbe.slowdown(noted(banks.getLast().run(Probe.SPEED)));
    }
    skipTheRest("not run: the bank must be linearizable first");
  }

  Mark ownRule() throws InterruptedException {
    return switch (assignment) {
      case COARSE, STM -> new Mark(Status.PASSED, List.of("uses only what is allowed"), List.of());
      case FINE -> require(Requirement.FINE_GRAINED, Rule.FINE_GRAINED);
      case READ_WRITE -> require(Requirement.SHARED_READS, Rule.SHARED_READS);
      case LOCKFREE -> require(Requirement.LOCK_FREE, Rule.LOCK_FREE);
      case LOCK -> probe(Probe.QUEUE_ORDER);
      case HTM -> elision();
    };
  }

  /**
   * Judges a requirement by the progress layer, and then by the model checker, which also sees the
   * locks inside the JDK. Unless that run ends at the requirement, it gives the mark for
   * linearizability too.
   */
  private Mark require(Requirement requirement, Rule rule) throws InterruptedException {
    BankRunner bank = banks.getFirst().requiring(requirement);
    LayerResult progress = noted(bank.run(Layer.PROGRESS, ExecutionPath.DEFAULT));
    if (progress.status() != Status.FAILED) {
      LayerResult model = noted(bank.run(Layer.LINEARIZABILITY, ExecutionPath.DEFAULT));
      if (breaks(List.of(model), Set.of(rule))) {
        return Mark.of(List.of(progress, model));
      }
      marks.put(Criterion.LINEARIZABILITY, Mark.of(List.of(model)));
    }
    return Mark.of(List.of(progress));
  }

  /**
   * A lock gets the progress layer first. That finds a lost wake-up, or a waiter that never parks,
   * in every run, while stress finds them only in some.
   */
  Mark stress() throws InterruptedException {
    List<LayerResult> results = new ArrayList<>();
    if (assignment == Assignment.LOCK) {
      LockRunner lock = LockRunner.of(QueueProbe.LOCK_CLASS, banks.getFirst().classPath(), plan);
      results.add(noted(lock.run(Layer.PROGRESS, ExecutionPath.DEFAULT)));
    }
    if (Mark.of(results).earns()) {
      results.addAll(onEveryPath(Layer.STRESS));
    }
    return Mark.of(results);
  }

  /**
   * The probe dictates what each {@code begin} returns, and so sees a lock that never elides or
   * never retries. Only the hardware layer isolates transactions, and so sees the races.
   */
  private Mark elision() throws InterruptedException {
    List<LayerResult> results =
        new ArrayList<>(List.of(noted(banks.getFirst().run(Probe.ELISION))));
    if (elided != null && Mark.of(results).earns()) {
      results.add(noted(elided.run(Layer.HARDWARE, ExecutionPath.DEFAULT)));
    }
    return Mark.of(results);
  }

  private Mark probe(Probe probe) throws InterruptedException {
    return Mark.of(List.of(noted(banks.getFirst().run(probe))));
  }

  private List<LayerResult> onEveryPath(Layer layer) throws InterruptedException {
    List<LayerResult> results = new ArrayList<>();
    for (BankRunner bank : banks) {
      results.addAll(run(bank, layer));
    }
    return results;
  }

  private List<LayerResult> run(BankRunner bank, Layer layer) throws InterruptedException {
    LayerResult result = noted(bank.run(layer, ExecutionPath.DEFAULT));
    if (assignment != Assignment.HTM) {
      return List.of(result);
    }
    ExecutionPath path =
        bank.equals(banks.getFirst()) ? ExecutionPath.FALLBACK : ExecutionPath.HARDWARE;
    return List.of(
        new LayerResult(
            layer,
            path,
            result.status(),
            result.counts(),
            result.note(),
            result.failure(),
            result.furtherFailures()));
  }

  /** Takes from a result what concerns the examination as a whole. */
  private LayerResult noted(LayerResult result) {
    if (result.isError()) {
      throw new CheckLost(result.note());
    }
    printsMuch |= result.counts().containsKey(ChildOutput.DROPPED);
    return result;
  }

  private static boolean breaks(List<LayerResult> results, Set<Rule> rules) {
    return results.stream()
        .flatMap(result -> result.failures().stream())
        .anyMatch(failure -> rules.contains(failure.rule()));
  }

  private void skipTheRest(String why) {
    for (Criterion criterion : Criterion.values()) {
      marks.putIfAbsent(criterion, Mark.notRun(why));
    }
  }

  private static String pathsChecked() {
    return "The own rule is checked on emulated hardware, and the fallback on any machine. "
        + Rtm.whyUnusable()
            .map(why -> "Real transactions were not checked: " + why + ".")
            .orElse("Only lines marked 'hardware' ran real transactions; they count the commits.");
  }
}
