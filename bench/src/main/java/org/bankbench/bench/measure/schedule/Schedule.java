package org.bankbench.bench.measure.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;

/**
 * Assigns points to forks, and forks to groups. <em>Rivals</em> are the subjects of one scenario at
 * one thread count.
 *
 * <p>Where rivals do not fit in memory together, the groups are drawn at random in each generation.
 * The ratio of two subjects in one generation is then still a fair sample, only a noisier one.
 */
public final class Schedule {
  /** A group is saved only when it ends. Scenarios that would make it longer start a new one. */
  private static final double LONGEST_GROUP_SECONDS = 60;

  /** The points of one fork must leave most of its initial heap free. */
  private static final double MOST_SHARED_BYTES = 128 << 20;

  /** Each of a fork's threads is woken for every turn, even if it then sits the turn out. */
  private static final int MOST_SHARED_THREADS = 256;

  private static final double MARGIN_OVER_PEAK = 1.25;

  /**
   * Forks that are alive together.
   *
   * @param lacksRivals whether memory keeps some of their rivals in another group
   */
  public record Group(List<ForkPlan> forks, boolean lacksRivals) {
    public List<Point> points() {
      return forks.stream().flatMap(fork -> fork.points().stream()).toList();
    }
  }

  private final int cpus;
  private final Set<Subject> unshared = new HashSet<>();
  private final Map<ForkPlan, Long> peakBytes = new HashMap<>();

  public Schedule(int cpus) {
    this.cpus = cpus;
  }

  /** From now on, each point of the subject gets a fork of its own. */
  public void stopSharing(Subject subject) {
    unshared.add(subject);
  }

  /** Records the memory that a fork really took, which from now on replaces the guess. */
  public void recordPeak(ForkPlan fork, long bytes) {
    peakBytes.merge(fork, bytes, Math::max);
  }

  /** Returns groups that give each point one fork. None needs more than {@code bytes} of memory. */
  public List<Group> groups(List<Point> points, double bytes, RandomGenerator random) {
    List<Group> groups = new ArrayList<>();
    for (List<Point> batch : batches(points)) {
      List<ForkPlan> forks = new ArrayList<>();
      for (List<ForkPlan> rivals : rivals(forks(batch))) {
        Collections.shuffle(rivals, random);
        forks.addAll(rivals);
      }
      if (forks.getFirst().effort().isolated()) {
        forks.forEach(fork -> groups.add(new Group(List.of(fork), false)));
      } else {
        List<List<ForkPlan>> parts = pack(forks, this::bytesOf, bytes);
        parts.forEach(part -> groups.add(new Group(part, lacksRivals(part, batch))));
      }
    }
    return groups;
  }

  /** Returns whole scenarios that could be measured together. */
  private List<List<Point>> batches(List<Point> points) {
    List<List<Point>> batches = new ArrayList<>();
    for (List<Point> alike : groupBy(points, Schedule::conditions)) {
      for (List<List<Point>> scenarios :
          pack(
              groupBy(alike, Point::scenario),
              own -> TimeEstimate.ofTurns(own, cpus),
              LONGEST_GROUP_SECONDS)) {
        batches.add(scenarios.stream().flatMap(List::stream).toList());
      }
    }
    return batches;
  }

  private static Object conditions(Point point) {
    return List.of(
        point.workload().suite(), point.workload().codePath(), point.threading(), point.effort());
  }

  private List<ForkPlan> forks(List<Point> batch) {
    return groupBy(batch, point -> mayShare(point) ? point.subject() : point).stream()
        .flatMap(own -> pack(own, Point::heapBytes, MOST_SHARED_BYTES).stream())
        .map(ForkPlan::new)
        .toList();
  }

  private boolean mayShare(Point point) {
    return !point.effort().isolated()
        && !unshared.contains(point.subject())
        && (point.workers() <= MOST_SHARED_THREADS || SuiteHarness.runsInRounds(point));
  }

  private static List<List<ForkPlan>> rivals(List<ForkPlan> forks) {
    return groupBy(forks, fork -> rankingKey(fork.any()));
  }

  private static boolean lacksRivals(List<ForkPlan> part, List<Point> batch) {
    Set<Point> present = new HashSet<>(new Group(part, false).points());
    Set<Object> rankingKeys =
        present.stream().map(Schedule::rankingKey).collect(Collectors.toSet());
    return batch.stream()
        .anyMatch(point -> rankingKeys.contains(rankingKey(point)) && !present.contains(point));
  }

  /** Returns a value that is equal for the points that are ranked against each other. */
  public static Object rankingKey(Point point) {
    return List.of(point.scenario(), point.threads());
  }

  private double bytesOf(ForkPlan fork) {
    Long peak = peakBytes.get(fork);
    return peak == null ? fork.guessedBytes() : peak * MARGIN_OVER_PEAK;
  }

  /** Groups items by a key, keeping their order. */
  public static <T> List<List<T>> groupBy(List<T> items, Function<T, Object> key) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(key.apply(item), _ -> new ArrayList<>()).add(item));
    return new ArrayList<>(groups.values());
  }

  /**
   * Cuts a list into runs that each fit a limit. An item that is too large by itself stands alone.
   */
  private static <T> List<List<T>> pack(List<T> items, ToDoubleFunction<T> size, double limit) {
    List<List<T>> runs = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (T item : items) {
      used += size.applyAsDouble(item);
      if (runs.isEmpty() || used > limit) {
        runs.add(new ArrayList<>());
        used = size.applyAsDouble(item);
      }
      runs.getLast().add(item);
    }
    return runs;
  }
}
