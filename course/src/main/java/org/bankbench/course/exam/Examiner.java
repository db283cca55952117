package org.bankbench.course.exam;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bankbench.check.Checker;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Probe;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.Supervisor;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.probe.ElisionProbe;
import org.bankbench.course.probe.ParkingProbe;
import org.bankbench.course.probe.QueueProbe;
import org.bankbench.rtm.Rtm;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.UserBank;

/**
 * Decides which checks a solution gets.
 *
 * <p>The checks that choose their own interleavings come first. Those that depend on the scheduler
 * run only on a bank that is linearizable as far as is known, or a racy bank would earn their
 * points by luck, in some runs and not in others.
 */
final class Examiner {
  /** After one of these, every later check would only wait for the same thing again. */
  private static final Set<Rule> FATAL =
      Set.of(
          Rule.NO_DEADLOCK,
          Rule.NO_CRASH,
          Rule.NOT_KILLED,
          Rule.TIME_LIMIT,
          Rule.MEMORY_LIMIT,
          Rule.OUTPUT_LIMIT);

  /**
   * The {@code htm} solution with hardware that always aborts: plain Java, so it can be modelled.
   */
  private static final List<String> FALLBACK_SOURCES =
      List.of("GuardedBank.java", "Hardware.java", "FallbackBank.java");

  private final Assignment assignment;
  private final CheckPlan plan;
  private final Path sources;
  private final Map<Criterion, Mark> marks = new EnumMap<>(Criterion.class);

  /** The bank that gets every check, then the same solution on real hardware, if there is any. */
  private final List<UserBank> banks = new ArrayList<>();

  Examiner(Rubric.Setting setting, Path sources) {
    this.sources = sources;
    assignment = setting.assignment();
    plan =
        CheckPlan.of(setting.depth())
            .withSeed(setting.seed())
            .withTimeLimit(Duration.ofSeconds(setting.timeLimitSeconds()));
  }

  Examination examine() throws IOException, InterruptedException {
    Compiled compiled;
    try {
      compiled = compile();
    } catch (BadInputException e) {
      return Examination.unchecked(Outcome.DOES_NOT_COMPILE, String.valueOf(e.getMessage()));
    }
    Optional<Mistake> barred = Toolbox.of(assignment).judge(compiled.classes(), compiled.ours());
    if (barred.isPresent()) {
      marks.put(Criterion.OWN_RULE, new Mark(Status.FAILED, List.of(), barred.get()));
      skipTheRest("not run: the solution uses what the rules do not allow");
      return Examination.of(marks, "");
    }
    checkBehaviour();
    Examination examination =
        Examination.of(marks, assignment == Assignment.HTM ? pathsChecked() : "");
    return examination.broke(Rule.NOT_KILLED)
        ? Examination.unchecked(
            Outcome.ERROR, "a check was killed, perhaps for lack of memory; grade again")
        : examination;
  }

  Compiled compile() throws IOException, InterruptedException {
    boolean htm = assignment == Assignment.HTM;
    List<String> given = assignment.givenFiles();
    Compiled compiled = Compiled.from(sources, htm ? FALLBACK_SOURCES : given, plan.timeLimit());
    banks.add(compiled.bank());
    if (htm && Rtm.isUsable()) {
      banks.add(Compiled.from(sources, given, plan.timeLimit()).bank());
    }
    return compiled;
  }

  private void checkBehaviour() throws InterruptedException {
    List<LayerResult> contract = run(banks.getFirst(), Layer.CONTRACT, Set.of());
    marks.put(Criterion.CONTRACT, Mark.of(contract));
    if (breaks(contract, FATAL)) {
      skipTheRest("not run: mend the failure of the contract first");
      return;
    }
    marks.put(Criterion.OWN_RULE, ownRule());
    Mark linearizability = marks.get(Criterion.LINEARIZABILITY);
    if (linearizability == null) {
      linearizability = Mark.of(run(banks.getFirst(), Layer.LINEARIZABILITY, Set.of()));
      marks.put(Criterion.LINEARIZABILITY, linearizability);
    }
    if (linearizability.earns()) {
      marks.put(Criterion.STRESS, stress());
      marks.put(Criterion.MEMORY_MODEL, onEveryPath(Layer.MEMORY_MODEL));
    }
    skipTheRest("not run: the bank must be linearizable first");
  }

  Mark ownRule() throws InterruptedException {
    return switch (assignment) {
      case COARSE, STM -> new Mark(Status.PASSED, List.of("uses only what is allowed"), null);
      case FINE -> require(Requirement.FINE_GRAINED, Rule.FINE_GRAINED);
      case LOCKFREE -> require(Requirement.LOCK_FREE, Rule.LOCK_FREE);
      case LOCK -> probe(QueueProbe.class);
      case HTM -> probe(ElisionProbe.class);
    };
  }

  /** The model checker has a say in a requirement, and judges linearizability in the same run. */
  private Mark require(Requirement requirement, Rule rule) throws InterruptedException {
    List<LayerResult> both = run(banks.getFirst(), Layer.LINEARIZABILITY, Set.of(requirement));
    List<LayerResult> progress = List.of(both.getFirst());
    List<LayerResult> model = List.of(both.getLast());
    if (breaks(model, Set.of(rule))) {
      return Mark.of(both);
    }
    if (both.getFirst().status() != Status.FAILED) {
      marks.put(Criterion.LINEARIZABILITY, Mark.of(model));
    }
    return Mark.of(progress);
  }

  /** A queue lock that never parks hangs virtual threads only in most runs; the probe is sure. */
  Mark stress() throws InterruptedException {
    if (assignment == Assignment.LOCK) {
      Mark parking = probe(ParkingProbe.class);
      if (!parking.earns()) {
        return parking;
      }
    }
    return onEveryPath(Layer.STRESS);
  }

  private Mark probe(Class<? extends Probe> probe) throws InterruptedException {
    UserBank bank = banks.getFirst();
    Job job = Job.of(bank.name(), Job.Technique.PROBE, ExecutionPath.DEFAULT, plan);
    List<String> flags = List.of("-D" + Probe.PROPERTY + "=" + probe.getName());
    return Mark.of(List.of(Supervisor.run(job, bank.classPath(), flags)));
  }

  private Mark onEveryPath(Layer layer) throws InterruptedException {
    List<LayerResult> results = new ArrayList<>();
    for (UserBank bank : banks) {
      results.addAll(run(bank, layer, Set.of()));
    }
    return Mark.of(results);
  }

  private List<LayerResult> run(UserBank bank, Layer layer, Set<Requirement> requirements)
      throws InterruptedException {
    CheckPlan single = plan.withLayers(Set.of(layer)).withRequirements(requirements);
    List<LayerResult> results = new Checker(single).check(bank).layers();
    if (assignment != Assignment.HTM) {
      return results;
    }
    ExecutionPath path =
        bank.equals(banks.getFirst()) ? ExecutionPath.FALLBACK : ExecutionPath.HARDWARE;
    return results.stream()
        .map(it -> new LayerResult(layer, path, it.status(), it.counts(), it.note(), it.failure()))
        .toList();
  }

  private static boolean breaks(List<LayerResult> results, Set<Rule> rules) {
    return results.stream()
        .map(LayerResult::failure)
        .anyMatch(it -> it != null && rules.contains(it.rule()));
  }

  private void skipTheRest(String why) {
    for (Criterion criterion : Criterion.values()) {
      marks.putIfAbsent(criterion, Mark.notRun(why));
    }
  }

  private static String pathsChecked() {
    return "The own rule is checked on simulated hardware, and the fallback on any machine. "
        + Rtm.whyUnusable()
            .map(why -> "Real transactions were not checked: " + why + ".")
            .orElse("Only lines marked 'hardware' ran real transactions; they count the commits.");
  }
}
