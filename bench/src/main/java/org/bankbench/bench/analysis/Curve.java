package org.bankbench.bench.analysis;

/**
 * Gunther's Universal Scalability Law, X(N) = λN / (1 + σ(N-1) + κN(N-1)). With κ = 0 it is
 * Amdahl's.
 *
 * @param lambda the throughput of one thread
 * @param sigma the serial share
 * @param kappa the cost of keeping each pair of threads coherent
 */
public record Curve(double lambda, double sigma, double kappa) {
  public double throughputAt(double threads) {
    return lambda * threads / slowdownAt(threads);
  }

  /** Returns where throughput is highest; infinite if it never falls. */
  public double peakThreads() {
    return kappa == 0 ? Double.POSITIVE_INFINITY : Math.max(1, Math.sqrt((1 - sigma) / kappa));
  }

  double slowdownAt(double threads) {
    return 1 + sigma * (threads - 1) + kappa * threads * (threads - 1);
  }
}
