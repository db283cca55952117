package org.bankbench.bench.measure.fork;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The benchmark for workloads that are a fixed amount of work for a team of threads. */
@State(Scope.Thread)
public class RoundBenchmark {
  /** See {@link Order#PARAMETER}. */
  @Param("")
  public String order;

  @Benchmark
  public void round() throws InterruptedException {
    try {
      ((RoundTrial) TrialProfiler.current()).playRound();
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
  }
}
