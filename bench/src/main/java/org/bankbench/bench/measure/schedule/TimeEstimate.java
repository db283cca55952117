package org.bankbench.bench.measure.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Threading.ThreadKind;

/** Guesses at how long measuring takes. A run corrects them by its own clock as it goes. */
public final class TimeEstimate {
  /** To start a JVM, compile its code, take again the turns that this disturbs, and end it. */
  private static final double SECONDS_FOR_A_FORK = 1.1;

  /** The first JVMs of a run have no archive of classes to start from. */
  private static final double SECONDS_FOR_A_START = 2.5;

  private static final double SECONDS_BETWEEN_TURNS = 0.008;

  // A turn begins and ends only once each thread has had its slice of a CPU.
  private static final double SECONDS_FOR_A_PLATFORM_THREAD = 0.0035;
  private static final double SECONDS_FOR_A_VIRTUAL_THREAD = 0.0005;

  /** To warm up their code. */
  private static final double SECONDS_BEFORE_TIMED_TURNS = 0.25;

  private TimeEstimate() {}

  /** Returns the time that the points take in one generation, their JVMs aside. */
  static double ofTurns(List<Point> points, int cpus) {
    return points.stream()
        .mapToDouble(
            point ->
                (point.effort().warmupIterations() + point.effort().iterations())
                        * ofTurn(point, cpus)
                    + ofTimedTurns(point, cpus))
        .sum();
  }

  private static double ofTurn(Point point, int cpus) {
    // The time of a round includes its threads' coming and going.
    int waiting = SuiteHarness.runsInRounds(point) ? 0 : Math.max(0, point.workers() - cpus);
    double each =
        point.threading().kind() == ThreadKind.VIRTUAL
            ? SECONDS_FOR_A_VIRTUAL_THREAD
            : SECONDS_FOR_A_PLATFORM_THREAD;
    return point.iterationSeconds(cpus) + SECONDS_BETWEEN_TURNS + waiting * each / cpus;
  }

  private static double ofTimedTurns(Point point, int cpus) {
    Load load = point.effort().load();
    return point.timedTurnsAtFullSpeed() * ofTurn(point, cpus)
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

  /** Returns the time for all that a new run measures. */
  public static double ofRun(List<Point> points, Host host) {
    return SECONDS_FOR_A_START + ofPoints(points, host);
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
