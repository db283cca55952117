package org.bankbench.bench.measure.fork;

import java.util.concurrent.locks.LockSupport;
import org.bankbench.support.Backoff;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/** The one benchmark for all banks. A fork loads a single bank, so calls to it are direct. */
@State(Scope.Thread)
public class BankBenchmark {
  /**
   * Nothing preempts a virtual thread: with no yields, only one for each carrier would ever run.
   */
  private static final int OPERATIONS_BETWEEN_YIELDS = 256;

  /** The first rest: several times the cost of waking a virtual thread. */
  private static final long REST_NANOS_FOR_EACH_THREAD = 20_000;

  /** See {@link Order#PARAMETER}. */
  @Param("")
  public String order;

  private Teller teller;
  private Window window;
  private Control control;
  private boolean virtual;
  private long restNanos;

  @Setup
  public void hire(ThreadParams thread) {
    BankTrial trial = (BankTrial) TrialProfiler.current();
    teller = trial.hire(thread.getThreadIndex());
    window = trial.window;
    virtual = Thread.currentThread().isVirtual();
  }

  @Setup(Level.Iteration)
  public void arrive(Control iteration, ThreadParams thread) {
    restNanos = REST_NANOS_FOR_EACH_THREAD * thread.getThreadCount();
    control = iteration;
    window.arrive(virtual);
  }

  @TearDown(Level.Iteration)
  public void leave() {
    window.close();
  }

  @Benchmark
  public long operate() {
    long result = teller.operate();
    if (virtual) {
      shareCarrier();
    }
    return result;
  }

  /**
   * When time is up, JMH keeps every thread working, and yielding, until the last has noticed. Each
   * waiter that an unfair lock wakes would queue behind all of them, which for 10,000 threads takes
   * minutes. So they rest instead, for longer each time, and that time is not measured.
   */
  private void shareCarrier() {
    if (control.stopMeasurement) {
      window.close();
      LockSupport.parkNanos(restNanos);
      restNanos += restNanos / 2;
    } else if (teller.finished() % OPERATIONS_BETWEEN_YIELDS == 0) {
      Backoff.giveWay();
    }
  }
}
