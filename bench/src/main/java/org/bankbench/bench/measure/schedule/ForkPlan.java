package org.bankbench.bench.measure.schedule;

import java.util.List;
import org.bankbench.bench.measure.process.ForkFlags;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;

/** The points that one fork serves. They have the same subject, threading, effort and code path. */
public record ForkPlan(List<Point> points) {
  /** Beside the heap: the JVM itself, compiled code, the collector's tables and stacks. */
  private static final double BYTES_BESIDE_HEAP = 160 << 20;

  private static final int RETAKES_FOR_EACH_WARM_UP = 3;

  /** Returns any of the points, for what they have in common. */
  public Point any() {
    return points.getFirst();
  }

  public Effort effort() {
    return any().effort();
  }

  public int mostThreads() {
    return points.stream().mapToInt(Point::workers).max().orElseThrow();
  }

  /** Returns how many of each point's turns may be repeated because the JIT compiler ran. */
  public int compilerRetakes() {
    return effort().isolated() ? 0 : RETAKES_FOR_EACH_WARM_UP * effort().warmupIterations();
  }

  /** Returns how many may be repeated for lack of CPUs. A profiler would count them too. */
  public int cpuRetakes() {
    return isProfiled() ? 0 : effort().iterations();
  }

  public int warmupTurns() {
    return points.size() * effort().warmupIterations();
  }

  /** Says whether the fork must end with its last iteration, for a profiler's sake. */
  public boolean isProfiled() {
    return !effort().profilers().isEmpty();
  }

  /** Returns the most iterations after the warm-up. One is spare, to keep it for timed turns. */
  public int laterTurns() {
    return points.size() * (effort().iterations() + compilerRetakes() + cpuRetakes())
        + (isProfiled() ? 0 : 1);
  }

  /** Returns a guess at the memory that the JVM takes. */
  double guessedBytes() {
    double heap = points.stream().mapToDouble(Point::heapBytes).sum();
    return Math.max(heap, (double) (ForkFlags.INITIAL_HEAP_MEGABYTES << 20)) + BYTES_BESIDE_HEAP;
  }
}
