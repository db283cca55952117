package org.bankbench.bench.machine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.bankbench.locks.Affinity;

/**
 * Times a cache line's passage from one CPU to another, which every contended operation pays for.
 * On virtual machines, and on chiplet and hybrid processors, it can change severalfold from one
 * second to the next.
 *
 * <p>Two threads hand a counter back and forth. Each batch uses another cache line, because the
 * route between the CPUs depends on the address, and the median batch counts, because an interrupt
 * spoils a batch.
 */
public final class CoreToCoreProbe {
  private static final int BATCHES = 15;
  private static final int ROUND_TRIPS = 200;

  /** 128 bytes, since some processors fetch lines in pairs. */
  private static final int SLOTS_BETWEEN_LINES = 16;

  /** On a busy machine the two threads may never run at the same moment. */
  private static final long TIMEOUT_NANOS = 50_000_000;

  private static final int POLLS_BETWEEN_CLOCK_READINGS = 1 << 14;

  /** The first readings include the JIT compiler's work. */
  private static final int WARM_UP_READINGS = 3;

  private final int from;
  private final int to;
  private final boolean pinned;

  private CoreToCoreProbe(int from, int to, boolean pinned) {
    this.from = from;
    this.to = to;
    this.pinned = pinned;
  }

  /** Returns a probe between the first two CPUs in the order of pinning; empty with one CPU. */
  public static Optional<CoreToCoreProbe> of(Cores cores) {
    List<Integer> cpus = cores.pinningOrder();
    return cpus.size() < 2 ? Optional.empty() : Optional.of(to(cpus.get(1), cores));
  }

  /** Returns a probe between the first CPU in the order of pinning and another. */
  public static CoreToCoreProbe to(int cpu, Cores cores) {
    var probe =
        new CoreToCoreProbe(cores.pinningOrder().getFirst(), cpu, cores.whyNotPinnable().isEmpty());
    for (int i = 0; i < WARM_UP_READINGS; i++) {
      var _ = probe.nanos();
    }
    return probe;
  }

  /** Says between which CPUs it measures. */
  public String describe() {
    return pinned ? "CPUs " + from + " and " + to : "two CPUs of the system's choice";
  }

  /** Returns the time of one passage; empty if the two threads did not get to run together. */
  public OptionalDouble nanos() {
    var lines = new AtomicLongArray((BATCHES + 1) * SLOTS_BETWEEN_LINES);
    long deadline = System.nanoTime() + TIMEOUT_NANOS;
    var answering = on(to, () -> exchange(lines, 1, deadline));
    double[] batches = on(from, () -> exchange(lines, 0, deadline)).join();
    answering.join();
    Arrays.sort(batches);
    return batches.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(batches[BATCHES / 2]);
  }

  private CompletableFuture<double[]> on(int cpu, Supplier<double[]> task) {
    return CompletableFuture.supplyAsync(
            () -> {
              if (pinned) {
                Affinity.pinCurrentThread(cpu);
              }
              return task.get();
            },
            Thread.ofPlatform().daemon()::start)
        // A CPU can be taken from the process while it runs.
        .exceptionally(_ -> new double[0]);
  }

  /** Increments each counter whenever it has this side's parity; returns each batch's time. */
  private static double[] exchange(AtomicLongArray lines, int parity, long deadline) {
    double[] nanos = new double[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
      int slot = (batch + 1) * SLOTS_BETWEEN_LINES;
      long start = System.nanoTime();
      for (long mine = parity; mine < 2 * ROUND_TRIPS; mine += 2) {
        // No pause instruction: on some processors it lasts longer than the passage.
        for (int polls = 1; lines.get(slot) != mine; polls++) {
          if (polls % POLLS_BETWEEN_CLOCK_READINGS == 0 && System.nanoTime() - deadline > 0) {
            return new double[0];
          }
        }
        lines.lazySet(slot, mine + 1);
      }
      nanos[batch] = (System.nanoTime() - start) / (2.0 * ROUND_TRIPS);
    }
    return nanos;
  }
}
