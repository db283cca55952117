package org.bankbench.bench.measure.fork;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.locks.Affinity;

/** Binds a fork's threads to the CPUs that the parent chose, if it chose any. */
public final class Pinning {
  /** Written once, before any worker starts; empty unless platform threads are to be pinned. */
  private static volatile List<Integer> workerCpus = List.of();

  private Pinning() {}

  static void begin(Threading threading, List<Integer> cpus) {
    if (threading.kind() == ThreadKind.PLATFORM) {
      workerCpus = cpus;
    } else if (!cpus.isEmpty()) {
      pinCarriers(threading.carriers(), cpus);
    }
  }

  public static void pinWorker(int index) {
    if (!workerCpus.isEmpty()) {
      pin(workerCpus, index);
    }
  }

  /** Occupies every carrier with one virtual thread at once; each pins the carrier it is on. */
  private static void pinCarriers(int carriers, List<Integer> cpus) {
    AtomicInteger mounted = new AtomicInteger();
    Runnable pinOwnCarrier =
        () -> {
          int index = mounted.getAndIncrement();
          while (mounted.get() < carriers) {
            Thread.onSpinWait();
          }
          pin(cpus, index);
        };
    // Load the native code here: a virtual thread that blocks on that could change carriers.
    var _ = Affinity.whyUnavailable();
    IntStream.range(0, carriers)
        .mapToObj(_ -> CompletableFuture.runAsync(pinOwnCarrier, Thread::startVirtualThread))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static void pin(List<Integer> cpus, int index) {
    try {
      Affinity.pinCurrentThread(cpus.get(index % cpus.size()));
    } catch (RuntimeException e) {
      throw new HarnessFailure("cannot pin threads here (" + e.getMessage() + "); pass --no-pin");
    }
  }
}
