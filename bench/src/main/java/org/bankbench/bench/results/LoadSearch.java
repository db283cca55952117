package org.bankbench.bench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Words;

/**
 * Seeks the highest load at which one fork meets an objective. It goes down in growing strides
 * until a load is met, bisects, and then repeats the two loads at the border, which may move it.
 * All forks choose from the same rates, 12% apart, so that their histograms can be merged.
 */
public final class LoadSearch {
  public static final double STEP = Math.pow(10, 1.0 / 20);

  /** So many steps halve the rate. */
  private static final int STRIDE = 6;

  private static final int DEEPEST = 8 * STRIDE;
  private static final int TURNS_AT_BORDER = 2;

  private final Load load;
  private final NavigableMap<Integer, List<TimedTurn>> tried = new TreeMap<>();

  public LoadSearch(Load load, List<TimedTurn> turns) {
    this.load = load;
    turns.stream()
        .filter(TimedTurn::loadsTheSubject)
        .forEach(
            turn ->
                tried.computeIfAbsent(stepOf(turn.offered()), _ -> new ArrayList<>()).add(turn));
  }

  /** Returns the highest load that was met; 0 if none was. */
  public double highest() {
    return highestMet().map(LoadSearch::rateOf).orElse(0.0);
  }

  /** Returns the rate to try next, for a subject with this throughput; empty at the end. */
  public Optional<Double> next(double throughput) {
    int top = stepOf(Math.max(1, throughput));
    Optional<Integer> met = highestMet();
    if (met.isEmpty()) {
      int lowest = Math.clamp(stepOf(load.lowestRate()), top - DEEPEST, top - 1);
      int last = tried.isEmpty() ? top : tried.firstKey();
      return Optional.of(Math.max(lowest, last - STRIDE * (tried.size() + 1)))
          .filter(step -> step < last)
          .map(LoadSearch::rateOf);
    }
    int low = met.get();
    int high = Objects.requireNonNullElse(tried.higherKey(low), Math.max(top, low) + 1);
    if (high - low > 1) {
      return Optional.of(rateOf((low + high) / 2));
    }
    return Stream.of(high, low)
        .filter(step -> tried.containsKey(step) && tried.get(step).size() < TURNS_AT_BORDER)
        .findFirst()
        .map(LoadSearch::rateOf);
  }

  private Optional<Integer> highestMet() {
    return tried.reversed().entrySet().stream()
        .filter(step -> meets(step.getValue()))
        .findFirst()
        .map(Map.Entry::getKey);
  }

  private boolean meets(List<TimedTurn> turns) {
    Objective objective = Objects.requireNonNull(load.objective());
    Histogram all = TimedTurn.merge(turns, _ -> true);
    return turns.stream().noneMatch(TimedTurn::behind)
        && all.getTotalCount() >= Objective.callsFor(objective.percentile())
        && all.getValueAtPercentile(objective.percentile()) <= objective.nanos();
  }

  private static int stepOf(double rate) {
    return (int) Math.round(Math.log(rate) / Math.log(STEP));
  }

  private static double rateOf(int step) {
    return Words.rounded(Math.pow(STEP, step));
  }
}
