package org.bankbench.bench.measure.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;

/** Guesses at how long measuring takes. A run corrects them by its own clock as it goes. */
public final class TimeEstimate {
  /** To start a JVM, compile its code and end it. */
  private static final double SECONDS_FOR_A_FORK = 0.65;

  private static final double SECONDS_BETWEEN_TURNS = 0.008;

  /** To warm up their code. */
  private static final double SECONDS_BEFORE_TIMED_TURNS = 0.25;

  private TimeEstimate() {}

  /** Returns the time that the points take in one generation, their JVMs aside. */
  static double ofTurns(List<Point> points, int cpus) {
    return points.stream()
        .mapToDouble(
            point ->
                (point.effort().warmupIterations() + point.effort().iterations())
                        * (point.iterationSeconds(cpus) + SECONDS_BETWEEN_TURNS)
                    + ofTimedTurns(point, cpus))
        .sum();
  }

  private static double ofTimedTurns(Point point, int cpus) {
    Load load = point.effort().load();
    return point.timedTurnsAtFullSpeed() * (point.iterationSeconds(cpus) + SECONDS_BETWEEN_TURNS)
        + (load == null ? 0 : load.seconds())
        + (point.hasTimedTurns() ? SECONDS_BEFORE_TIMED_TURNS : 0);
  }

  public static double ofGroup(Schedule.Group group, int cpus) {
    return group.forks().size() * SECONDS_FOR_A_FORK + ofTurns(group.points(), cpus);
  }

  /** Returns the time that it takes to give each point so many forks. */
  public static double ofForks(Map<Point, Integer> forks, int cpus) {
    return new Schedule(cpus)
        .groups(List.copyOf(forks.keySet()), Double.MAX_VALUE, new SplittableRandom(0)).stream()
            .mapToDouble(
                group ->
                    ofGroup(group, cpus)
                        * group.points().stream()
                            .mapToInt(point -> forks.getOrDefault(point, 0))
                            .max()
                            .orElse(0))
            .sum();
  }

  /** Returns the time for the planned forks of those points that fit the machine. */
  public static double ofPoints(List<Point> points, Host host) {
    Map<Point, Integer> forks = new LinkedHashMap<>();
    points.stream()
        .filter(point -> point.heapBytes() <= host.bytesForForks())
        .forEach(point -> forks.put(point, point.effort().forks()));
    return ofForks(forks, host.cpus());
  }
}
