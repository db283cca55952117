package org.bankbench.check.harness;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Requirement;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/**
 * The work of one child JVM.
 *
 * @param faults the calls of a bank that are known to fail
 */
public record Job(
    Subject subject,
    Technique<?> technique,
    ExecutionPath path,
    Depth depth,
    long seed,
    Set<Requirement> requirements,
    Duration timeLimit,
    KnownFaults faults) {

  public static Job of(
      Subject subject,
      Technique<?> technique,
      ExecutionPath path,
      CheckPlan plan,
      KnownFaults faults) {
    return new Job(
        subject,
        technique,
        path,
        plan.depth(),
        plan.seed(),
        plan.requirements(),
        plan.timeLimit(),
        faults);
  }

  /** Returns the value for this job's depth. */
  public int byDepth(int quick, int standard, int thorough) {
    return switch (depth) {
      case QUICK -> quick;
      case STANDARD -> standard;
      case THOROUGH -> thorough;
    };
  }

  /** Returns the lines that {@link #parse} reads. */
  public List<String> lines() {
    return List.of(
        subject.kind().name(),
        subject.name(),
        subject.className(),
        technique.getDeclaringClass().getName(),
        technique.name(),
        path.name(),
        depth.name(),
        Long.toString(seed),
        requirements.stream().map(Requirement::name).collect(joining(",")),
        timeLimit.toString(),
        faults.line());
  }

  public static Job parse(List<String> lines) throws ReflectiveOperationException {
    Iterator<String> line = lines.iterator();
    return new Job(
        new Subject(SolutionKind.valueOf(line.next()), line.next(), line.next()),
        (Technique<?>) Class.forName(line.next()).getField(line.next()).get(null),
        ExecutionPath.valueOf(line.next()),
        Depth.valueOf(line.next()),
        Long.parseLong(line.next()),
        Pattern.compile(",")
            .splitAsStream(line.next())
            .filter(name -> !name.isEmpty())
            .map(Requirement::valueOf)
            .collect(toUnmodifiableSet()),
        Duration.parse(line.next()),
        KnownFaults.parse(line.next()));
  }
}
