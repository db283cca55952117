package org.bankbench.bench.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Words;

/** What a reader must know in order to judge one of our own runs. */
final class RunNotes {
  private RunNotes() {}

  static List<String> of(Results run) {
    Stream<String> ofTheWork =
        run.plan().points().stream()
            .map(Point::workload)
            .distinct()
            .flatMap(work -> work.notes().stream())
            .distinct();
    Stream<String> ofTheRun =
        Stream.of(
                unfinished(run),
                cpusUnchecked(run),
                compilerUnwatched(run),
                inherited(run),
                throttled(run),
                hyperThreads(run),
                split(run),
                notSuspended(run),
                latency(run),
                cold(run))
            .flatMap(Optional::stream);
    return Stream.concat(ofTheWork, ofTheRun).toList();
  }

  private static Optional<String> unfinished(Results run) {
    int points = run.forksLeft().size();
    return when(
        points > 0,
        "The run is unfinished: %d of %s lack forks. If it has been stopped, --resume completes it."
            .formatted(points, Words.count(run.plan().points().size(), "point")));
  }

  private static Optional<String> cpusUnchecked(Results run) {
    return when(
        run.lacksCpuCheck(),
        "The check that the workers had their CPUs could not be made: it needs Linux, and"
            + " BANKBENCH_CPU_CHECK=off and earlier releases skip it. If the machine was busy, a"
            + " verdict may be wrong.");
  }

  private static Optional<String> compilerUnwatched(Results run) {
    return when(
        run.lacksCompilerCheck(),
        "No thread of the JIT compiler was found to watch, so turns that it disturbed were not"
            + " taken again. If scores are noisy, raise --warmup-iterations.");
  }

  private static Optional<String> inherited(Results run) {
    return Optional.ofNullable(run.jvm().inheritedFlags())
        .filter(flags -> !flags.isEmpty())
        .map(
            flags ->
                "Every measured JVM took these flags from the environment (JAVA_TOOL_OPTIONS or the"
                    + " like): "
                    + String.join(" ", flags));
  }

  private static Optional<String> throttled(Results run) {
    Machine machine = run.machine();
    return when(
        machine.cpuQuota() > 0 && mostThreads(run) > machine.cpuQuota(),
        "A control group allowed the time of %s. Points with more threads were throttled, and are not fitted."
            .formatted(machine.describeQuota()));
  }

  private static Optional<String> hyperThreads(Results run) {
    Machine machine = run.machine();
    return when(
        machine.sharesCores() && mostThreads(run) > machine.cores(),
        "The %d CPUs are hyper-threads of %s. With more threads than cores, a serial share includes the sharing of a core."
            .formatted(machine.cpus(), Words.count(machine.cores(), "core")));
  }

  private static Optional<String> split(Results run) {
    return when(
        run.groups().stream().anyMatch(GroupLog::lackedRivals),
        "Not all rivals fitted in memory together, so they took turns in smaller groups, drawn anew"
            + " in each generation. The intervals allow for that, and are wider.");
  }

  private static Optional<String> notSuspended(Results run) {
    return when(
        run.groups().stream().anyMatch(group -> group.forks() > 1 && !group.suspended()),
        "This system cannot suspend waiting JVMs, so a subject's background threads may have slowed"
            + " its rivals. If it has any, use --isolated.");
  }

  private static Optional<String> latency(Results run) {
    return when(
        run.plan().points().stream().anyMatch(point -> point.effort().latency()),
        "At full speed, a latency runs from the end of one call to the end of the next. It includes"
            + " any local work and a reading of the clock, and hides queues, which --rate shows.");
  }

  private static Optional<String> cold(Results run) {
    String subjects =
        run.points().stream()
            .filter(point -> point.status().scored())
            .filter(
                point ->
                    2 * point.forks().stream().filter(Fork::wasStillWarming).count()
                        > point.forks().size())
            .map(PointResult::subject)
            .distinct()
            .collect(Collectors.joining(", "));
    return when(
        !subjects.isEmpty(),
        "Still speeding up while measured, so probably underrated: "
            + subjects
            + ". Raise --warmup-iterations.");
  }

  private static int mostThreads(Results run) {
    return run.plan().points().stream().mapToInt(Point::workers).max().orElse(0);
  }

  private static Optional<String> when(boolean applies, String note) {
    return applies ? Optional.of(note) : Optional.empty();
  }
}
