package org.bankbench.bench.config;

import org.bankbench.bench.plan.Labelled;

/** Trade-offs between time and precision. */
@SuppressWarnings("ImmutableEnumChecker") // Records of numbers.
enum Preset implements Labelled {
  QUICK(new Repeats(6, 18, 9, 10), new Repeats(3, 4, 3, 125), 5),
  STANDARD(new Repeats(12, 24, 20, 20), new Repeats(5, 4, 3, 400), 8),
  THOROUGH(new Repeats(20, 40, 30, 50), new Repeats(10, 5, 5, 1_000), 16);

  /**
   * How often and how long to measure.
   *
   * @param warmupIterations for a fork, however many points share it
   * @param iterations for each point in each fork
   */
  record Repeats(int forks, int warmupIterations, int iterations, long iterationMillis) {}

  final Repeats inTurns;
  final Repeats isolated;

  /** The most thread counts tried; five is what a USL fit needs. */
  final int threadCounts;

  Preset(Repeats inTurns, Repeats isolated, int threadCounts) {
    this.inTurns = inTurns;
    this.isolated = isolated;
    this.threadCounts = threadCounts;
  }
}
