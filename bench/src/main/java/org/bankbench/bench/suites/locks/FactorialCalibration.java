package org.bankbench.bench.suites.locks;

import java.util.List;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.results.Calibration;
import org.bankbench.toolkit.ChildJvm;

/** Run in a JVM of its own: finds the factorials that take two given times on this machine. */
public final class FactorialCalibration {

  private static final int CORRECTIONS = 6;
  private static final int BATCHES = 15;
  private static final double BATCH_NANOS = 2e6;

  private FactorialCalibration() {}

  /**
   * Takes the nanoseconds inside and outside; answers with the components of a {@link Calibration}.
   */
  public static void main(String[] args) {
    ChildJvm.exitWithOwner();
    double insideNanos = Double.parseDouble(args[0]);
    double outsideNanos = Double.parseDouble(args[1]);
    int inside = 100;
    int outside = 100;
    for (int i = 0; i < CORRECTIONS; i++) {
      inside = corrected(inside, insideNanos);
      outside = corrected(outside, outsideNanos);
    }
    double in = nanosOf(inside, insideNanos);
    double out = nanosOf(outside, outsideNanos);
    JvmQuery.answer(List.of(inside, outside, 100 * in / (in + out)));
  }

  private static int corrected(int n, double targetNanos) {
    return (int) Math.max(2, Math.round(n * targetNanos / nanosOf(n, targetNanos)));
  }

  /** The fastest batch is the one that was interrupted least. */
  private static double nanosOf(int n, double roughNanos) {
    Work work = new Work.Factorial(n);
    int runs = (int) Math.max(1, BATCH_NANOS / roughNanos);
    long best = Long.MAX_VALUE;
    for (int batch = 0; batch < BATCHES; batch++) {
      long start = System.nanoTime();
      for (int run = 0; run < runs; run++) {
        work.run();
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best / runs;
  }
}
