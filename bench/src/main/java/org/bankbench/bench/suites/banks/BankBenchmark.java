package org.bankbench.bench.suites.banks;

import java.util.concurrent.locks.LockSupport;
import org.bankbench.bench.measure.fork.CpuMeter;
import org.bankbench.bench.measure.fork.Pinning;
import org.bankbench.bench.measure.fork.TurnProfiler;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.support.Backoff;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * The one benchmark for all banks. A fork loads a single bank, so calls to it are direct. It has as
 * many workers as its largest point, and those that a turn does not need sit it out.
 */
@State(Scope.Thread)
public class BankBenchmark {
  /**
   * Nothing preempts a virtual thread: with no yields, only one for each carrier would ever run.
   */
  private static final int OPERATIONS_BETWEEN_YIELDS = 256;

  /** The first rest: several times the cost of waking a virtual thread. */
  private static final long REST_NANOS_FOR_EACH_THREAD = 20_000;

  // At most one is not null. With neither, this worker sits the turn out.
  private @Nullable Teller teller;
  private @Nullable Auditor auditor;

  private BankTrial trial;
  private Window window;
  private Control control;
  private boolean virtual;

  /** Whether a teller that never rests could keep another thread from finishing its last call. */
  private boolean mayStarveOthers;

  private long restNanos;

  @Setup
  public void setUpThread(ThreadParams thread) {
    Pinning.pinWorker(thread.getThreadIndex());
    virtual = Thread.currentThread().isVirtual();
  }

  @Setup(Level.Iteration)
  public void setUpTurn(Control iteration, ThreadParams thread) {
    trial = (BankTrial) TurnProfiler.current();
    teller = trial.teller(thread.getThreadIndex());
    auditor = trial.auditor(thread.getThreadIndex());
    window = trial.window();
    mayStarveOthers = virtual || trial.hasAuditors();
    restNanos = REST_NANOS_FOR_EACH_THREAD * thread.getThreadCount();
    control = iteration;
    if (teller != null || auditor != null) {
      trial.startBarrier().await();
      CpuMeter.workerStarts(thread.getThreadIndex());
    }
    window.arrive(virtual);
    if (teller != null) {
      teller.waits.start();
    }
  }

  @TearDown(Level.Iteration)
  public void tearDownTurn() {
    window.close();
    CpuMeter.workerEnds();
  }

  @Benchmark
  public long operate() {
    Teller own = teller;
    if (own == null) {
      auditOrSitOut();
      return 0;
    }
    long result = own.operate();
    if (mayStarveOthers) {
      restOrYield(own);
    }
    return result;
  }

  /** Takes the whole turn in one call, so that JMH cannot end the turn sooner. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private void auditOrSitOut() {
    Auditor own = auditor;
    auditor = null;
    if (own != null) {
      audit(own);
    } else {
      // Closes the window on waking, so that what this worker does then disturbs no score.
      window.closeWhenDue();
    }
    LockSupport.parkNanos(restNanos);
  }

  private void audit(Auditor own) {
    trial.awaitAdmission(own);
    own.waits.start();
    do {
      own.audit();
      if (virtual) {
        yieldCarrier(own.waits);
      }
    } while (!(control.stopMeasurement && window.closeIfDue()));
    own.waits.pause();
  }

  /**
   * Lets other threads run. During the turn, a virtual thread yields now and then.
   *
   * <p>When time is up, JMH keeps calling every thread until the last one has noticed. Under an
   * unfair lock, that last one may wait behind all the others: for minutes with 10,000 threads, and
   * for ever if it is a starved auditor. So a teller then sleeps after each call, for longer each
   * time. That time is not measured.
   */
  private void restOrYield(Teller own) {
    if (control.stopMeasurement && window.closeIfDue()) {
      own.waits.pause();
      LockSupport.parkNanos(restNanos);
      restNanos += restNanos / 2;
    } else if (virtual) {
      if (own.finished() % OPERATIONS_BETWEEN_YIELDS == 0) {
        yieldCarrier(own.waits);
      }
      if (!control.startMeasurement || control.stopMeasurement) {
        // Outside its measured loop JMH itself yields between calls, which is no wait for the bank.
        own.waits.pause();
      }
    }
  }

  private static void yieldCarrier(WaitTimer waits) {
    waits.pause();
    Backoff.yieldNow();
    waits.start();
  }
}
