package org.bankbench.bench.plan;

/** Trade-offs between time and precision. Three forks is the least that gives a useful interval. */
enum Preset implements Labelled {
  QUICK(3, 4, 3, 125, 5),
  STANDARD(5, 4, 3, 400, 8),
  THOROUGH(10, 5, 5, 1_000, 16);

  final int forks;
  final int warmupIterations;
  final int iterations;
  final long iterationMillis;

  /** The most thread counts tried; five is what a USL fit needs. */
  final int threadCounts;

  Preset(int forks, int warmupIterations, int iterations, long iterationMillis, int threadCounts) {
    this.forks = forks;
    this.warmupIterations = warmupIterations;
    this.iterations = iterations;
    this.iterationMillis = iterationMillis;
    this.threadCounts = threadCounts;
  }
}
