package org.bankbench.bench.measure.fork;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.bench.machine.OsThread;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.jspecify.annotations.Nullable;

/**
 * Measures one turn's {@link CpuUse}. Outside a turn, the static methods do nothing.
 *
 * <p>A platform worker reads its own clocks, because Linux adds a wait to a thread's total only
 * when the wait ends, and forgets a thread that has ended. Virtual workers have no such clocks, so
 * their carriers' are read when the timed work begins and ends.
 */
public final class CpuMeter {
  private static final OsThread.Times UNBORN = new OsThread.Times(0, 0, 0);

  /** Written between turns, while no worker runs. */
  private static volatile @Nullable CpuMeter current;

  private record WorkerStart(long ranNanos, OsThread.@Nullable Times times) {}

  private record CarriersStart(Map<File, OsThread.Times> times, ThreadClocks clocks) {}

  private final boolean virtual;
  private final ThreadClocks ownThreads;

  @SuppressWarnings("ThreadLocalUsage") // A start belongs to one turn, and so to one meter.
  private final ThreadLocal<WorkerStart> workerStart = new ThreadLocal<>();

  private volatile @Nullable CarriersStart carriersStart;

  // Atomics, since a worker that parked on a lock here might wake on another worker's CPU.
  private final AtomicInteger working = new AtomicInteger();
  private final AtomicLong workNanos = new AtomicLong();
  private final AtomicLong ranNanos = new AtomicLong();

  // Of the threads whose waits are known.
  private final AtomicLong sampleRanNanos = new AtomicLong();
  private final AtomicLong sampleWaitedNanos = new AtomicLong();
  private final AtomicLong sampleWakeUps = new AtomicLong();

  private CpuMeter(boolean virtual) {
    this.virtual = virtual;
    ownThreads = new ThreadClocks(ThreadClocks.Whose.SUBJECT, virtual);
  }

  static void beginTurn(Threading threading) {
    current = new CpuMeter(threading.kind() == ThreadKind.VIRTUAL);
  }

  static CpuUse finishTurn() {
    CpuMeter meter = current;
    current = null;
    return meter == null ? new CpuUse(Double.NaN, Double.NaN, 0, 0) : meter.use();
  }

  /** Called by each worker as it starts to work. */
  public static void workerStarts(int index) {
    CpuMeter meter = current;
    if (meter != null && !meter.virtual) {
      // Among hundreds of threads a few show the share, and reading for all would take long.
      var times = index < StartBarrier.CPUS ? OsThread.CURRENT.times().orElse(null) : null;
      meter.workerStart.set(new WorkerStart(ThreadClocks.currentThreadNanos(), times));
      if (meter.working.getAndIncrement() == 0) {
        meter.workNanos.addAndGet(-System.nanoTime());
      }
    }
  }

  /** Called by each worker when it is done. */
  public static void workerEnds() {
    CpuMeter meter = current;
    WorkerStart start = meter == null || meter.virtual ? null : meter.workerStart.get();
    if (meter != null && start != null) {
      if (meter.working.decrementAndGet() == 0) {
        meter.workNanos.addAndGet(System.nanoTime());
      }
      long ran = ThreadClocks.currentThreadNanos() - start.ranNanos();
      meter.ranNanos.addAndGet(ran);
      if (start.times() != null) {
        meter.sampleRanNanos.addAndGet(ran);
        meter.addWaits(start.times(), OsThread.CURRENT.times().orElse(start.times()));
      }
    }
  }

  /** Called by one thread, just before the timed work. */
  public static void workBegins() {
    CpuMeter meter = current;
    if (meter != null && meter.virtual) {
      meter.carriersStart =
          new CarriersStart(carrierTimes(), new ThreadClocks(ThreadClocks.Whose.CARRIERS, true));
    }
  }

  /** Called by one thread, just after the timed work. */
  public static void workEnds() {
    CpuMeter meter = current;
    CarriersStart start = meter == null ? null : meter.carriersStart;
    if (meter != null && start != null) {
      meter.workNanos.addAndGet(start.clocks().elapsedNanos());
      long ran = start.clocks().ranNanos();
      meter.ranNanos.addAndGet(ran);
      Map<File, OsThread.Times> times = carrierTimes();
      meter.sampleRanNanos.addAndGet(times.isEmpty() ? 0 : ran);
      for (Map.Entry<File, OsThread.Times> carrier : times.entrySet()) {
        meter.addWaits(start.times().getOrDefault(carrier.getKey(), UNBORN), carrier.getValue());
      }
    }
  }

  private void addWaits(OsThread.Times before, OsThread.Times after) {
    sampleWaitedNanos.addAndGet(after.waitedNanos() - before.waitedNanos());
    sampleWakeUps.addAndGet(after.timeSlices() - before.timeSlices());
  }

  /** With no sample, the divisions give the {@code NaN} that stands for unknown. */
  private CpuUse use() {
    double running = ranNanos.doubleValue() / workNanos.doubleValue();
    return new CpuUse(
        running,
        running * sampleWaitedNanos.doubleValue() / sampleRanNanos.doubleValue(),
        (double) ownThreads.ranNanos() / (double) ownThreads.elapsedNanos(),
        1e9 * sampleWakeUps.doubleValue() / workNanos.doubleValue());
  }

  private static Map<File, OsThread.Times> carrierTimes() {
    Map<File, OsThread.Times> all = new HashMap<>();
    for (OsThread thread : OsThread.allOf(Path.of("/proc/self"))) {
      var times = thread.name().startsWith("ForkJoi") ? thread.times().orElse(null) : null;
      if (times != null) {
        all.put(thread.folder(), times);
      }
    }
    return all;
  }
}
