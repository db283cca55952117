package org.bankbench.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bankbench.bench.measure.schedule.ForkPlan;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.TimedTurn;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.IterationResult;

/**
 * The turns of one point in one fork, and which of them count.
 *
 * <p>Whatever displaces a worker lets the others run without contention, and a contended bank can
 * then look twice as fast. So such a turn is taken again, while the fork has turns to spare.
 */
final class PointTurns {
  /** The share of a turn for which the JIT compiler may run. */
  private static final double MOST_COMPILING = 0.2;

  /** In a timed turn it is far less, since the compiler holds up the calls that it displaces. */
  private static final double MOST_COMPILING_IF_TIMED = 0.02;

  /** What a turn gave, how long the JIT compiler ran beside it, and who else disturbed it. */
  record Taken(
      Map<Metric, Double> sample,
      @Nullable TimedTurn timed,
      long compilerNanos,
      Optional<Disturber> disturber) {}

  /** The throughput of each turn that does not count. */
  final List<Double> warmups = new ArrayList<>();

  final List<Map<Metric, Double>> samples = new ArrayList<>();

  final List<TimedTurn> timed = new ArrayList<>();

  /** JMH's own view of the samples. */
  final List<IterationResult> iterations = new ArrayList<>();

  /** The cause of each disturbed turn that had to count. */
  final List<Disturber> disturbances = new ArrayList<>();

  private final ForkPlan fork;
  private int compilerRetakes;
  private int cpuRetakes;
  private int timedRetakes;

  /** After a turn with compiling, the new code runs for the first time, so the next is no good. */
  private boolean lastCompiled;

  PointTurns(ForkPlan fork) {
    this.fork = fork;
  }

  void addWarmUp(Taken turn) {
    lastCompiled = compiled(turn);
    warmups.add(turn.sample().getOrDefault(Metric.OPS_PER_SECOND, 0.0));
  }

  /** Adds a turn after the warm-up, and returns whether it counts. */
  boolean add(Taken turn) {
    if ((lastCompiled || compiled(turn)) && compilerRetakes < fork.compilerRetakes()) {
      compilerRetakes++;
    } else if (turn.disturber().isPresent() && cpuRetakes < fork.cpuRetakes()) {
      cpuRetakes++;
    } else {
      samples.add(turn.sample());
      turn.disturber().ifPresent(disturbances::add);
      return true;
    }
    addWarmUp(turn);
    return false;
  }

  /** Adds a timed turn of this length, and returns whether it counts. */
  boolean addTimed(Taken turn, long nanos) {
    boolean spoilt =
        turn.compilerNanos() > MOST_COMPILING_IF_TIMED * nanos || turn.disturber().isPresent();
    // So retakes can at most double the time.
    if (spoilt && timedRetakes <= timed.size()) {
      timedRetakes++;
      return false;
    }
    timed.add(Objects.requireNonNull(turn.timed()));
    turn.disturber().ifPresent(disturbances::add);
    return true;
  }

  /** Returns its speed so far; a guess if it has had no turn. */
  double throughput() {
    return samples.stream()
        .mapToDouble(sample -> sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0))
        .average()
        .orElse(warmups.isEmpty() ? 1e7 : warmups.getLast());
  }

  private boolean compiled(Taken turn) {
    return turn.compilerNanos() > MOST_COMPILING * fork.effort().iterationMillis() * 1e6;
  }
}
