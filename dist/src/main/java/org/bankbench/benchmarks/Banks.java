package org.bankbench.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.bankbench.bench.suites.banks.UntimedTrial;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/** A built-in bank under one workload. The parameters are the options of {@code bankbench run}. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 3,
    jvmArgsPrepend = {
      "--enable-native-access=ALL-UNNAMED",
      "--sun-misc-unsafe-memory-access=allow"
    })
public class Banks {
  @Param({"coarse", "fine", "lockfree", "stm-tl2"})
  public String bank;

  @Param("transfer")
  public String workload;

  @Param("1024")
  public String accounts;

  @Param("0")
  public String localWork;

  /** Counts only for the workload {@code batch}. */
  @Param("8")
  public String legs;

  private UntimedTrial trial;

  /** One thread's stream of calls. */
  @State(Scope.Thread)
  public static class Worker {
    private LongSupplier teller;

    @Setup
    public void start(Banks shared, ThreadParams thread) {
      teller = shared.trial.teller(thread.getThreadIndex());
    }
  }

  @Setup
  public void open(BenchmarkParams run) {
    trial = new UntimedTrial(bank, workload, accounts, localWork, legs, run.getThreads());
    trial
        .fallback()
        .ifPresent(why -> System.out.println("# " + bank + " is fallback-only: " + why));
  }

  /** JMH has stopped every thread by now. */
  @TearDown(Level.Iteration)
  public void audit() {
    trial.audit();
  }

  @Benchmark
  public long operate(Worker worker) {
    return worker.teller.getAsLong();
  }
}
