package org.bankbench.bench.measure.fork;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The one benchmark for all banks. A fork loads a single bank, so calls to it are direct. */
@State(Scope.Thread)
public class BankBenchmark {
  /** See {@link Order#PARAMETER}. */
  @Param("")
  public String order;

  private Teller teller;
  private Window window;

  @Setup
  public void hire(ThreadParams thread) {
    BankTrial trial = (BankTrial) TrialProfiler.current();
    teller = trial.hire(thread.getThreadIndex());
    window = trial.window;
  }

  @Setup(Level.Iteration)
  public void arrive() {
    window.arrive();
  }

  @TearDown(Level.Iteration)
  public void leave() {
    window.leave();
  }

  @Benchmark
  public long operate() {
    return teller.operate();
  }
}
