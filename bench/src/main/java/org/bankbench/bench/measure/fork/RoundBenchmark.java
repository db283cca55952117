package org.bankbench.bench.measure.fork;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The benchmark for workloads that are a fixed amount of work for some threads. */
@State(Scope.Thread)
public class RoundBenchmark {

  @Benchmark
  public void round() throws InterruptedException {
    try {
      ((RoundTrial) TurnProfiler.current()).runAndRecordRound();
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
  }
}
