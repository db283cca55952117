package org.bankbench.bench.measure.fork;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;

/** The one benchmark for all banks. A fork loads a single bank, so calls to it are direct. */
@State(Scope.Thread)
public class BankBenchmark {
  /** See {@link Order#PARAMETER}. */
  @Param("")
  public String order;

  private Teller teller;

  @Setup
  public void hire(ThreadParams thread) {
    teller = ((BankTrial) TrialProfiler.current()).hire(thread.getThreadIndex());
  }

  @Benchmark
  public long operate() {
    return teller.operate();
  }
}
