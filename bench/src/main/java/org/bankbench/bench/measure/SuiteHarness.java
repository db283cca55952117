package org.bankbench.bench.measure;

import java.util.List;
import java.util.Optional;
import org.bankbench.api.Availability;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Results;
import org.bankbench.toolkit.Workspace;

/** A suite's part in measuring. */
public interface SuiteHarness extends Suite {
  static SuiteHarness of(Point point) {
    return Suite.named(point.workload().suite(), SuiteHarness.class);
  }

  static boolean runsInRounds(Point point) {
    return of(point).operationBenchmark().isEmpty();
  }

  /** Returns what sets a point up in a fork. The workspace has the user's compiled code. */
  TrialFactory trial(Point point, Results run, Workspace workspace);

  default Availability availability(Point point, Workspace workspace) {
    return Availability.AVAILABLE;
  }

  /** Sizes a scenario's work for this machine, if it needs that. Asked before its first fork. */
  default Optional<Calibration> calibrate(Point point, List<String> jvmFlags)
      throws InterruptedException {
    return Optional.empty();
  }

  /**
   * Returns the benchmark that JMH's own threads call for each operation. It is empty if the
   * suite's trials are {@code RoundTrial}s, which start threads themselves.
   */
  default Optional<Class<?>> operationBenchmark() {
    return Optional.empty();
  }
}
