package org.bankbench.check.model;

import java.time.Duration;
import java.util.Set;

/**
 * How to check. Start from {@link #of(Depth)}.
 *
 * @param seed chooses the random calls
 * @param layers those to run; they run in the order of {@link Layer}
 * @param requirements each adds {@link Layer#PROGRESS}, whatever {@code layers} says
 * @param keepGoing whether the later layers still run after one has failed
 * @param timeLimit the longest that one child JVM may live
 */
public record CheckPlan(
    Depth depth,
    long seed,
    Set<Layer> layers,
    Set<Requirement> requirements,
    boolean keepGoing,
    Duration timeLimit) {
  public CheckPlan {
    layers = Set.copyOf(layers);
    requirements = Set.copyOf(requirements);
    if (!timeLimit.isPositive()) {
      throw new IllegalArgumentException("the time limit must be positive, not " + timeLimit);
    }
  }

  /**
   * Returns a plan with seed 1 and no requirement that runs every layer until one fails. Its time
   * limit is 5 minutes, or an hour for {@link Depth#THOROUGH}.
   */
  public static CheckPlan of(Depth depth) {
    Duration limit = Duration.ofMinutes(depth == Depth.THOROUGH ? 60 : 5);
    return new CheckPlan(depth, 1, Set.of(Layer.values()), Set.of(), false, limit);
  }

  public CheckPlan withSeed(long seed) {
    return new CheckPlan(depth, seed, layers, requirements, keepGoing, timeLimit);
  }

  public CheckPlan withLayers(Set<Layer> layers) {
    return new CheckPlan(depth, seed, layers, requirements, keepGoing, timeLimit);
  }

  public CheckPlan withRequirements(Set<Requirement> requirements) {
    return new CheckPlan(depth, seed, layers, requirements, keepGoing, timeLimit);
  }

  public CheckPlan withKeepGoing(boolean keepGoing) {
    return new CheckPlan(depth, seed, layers, requirements, keepGoing, timeLimit);
  }

  public CheckPlan withTimeLimit(Duration timeLimit) {
    return new CheckPlan(depth, seed, layers, requirements, keepGoing, timeLimit);
  }
}
