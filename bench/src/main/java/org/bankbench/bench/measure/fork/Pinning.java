package org.bankbench.bench.measure.fork;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.bankbench.bench.plan.Threading;
import org.bankbench.locks.Affinity;

/** Binds threads to the allowed CPUs, in turn, if the plan says so. */
final class Pinning {
  /** Read before anything is pinned, since a pinned thread sees only its own CPU. */
  private static final class Allowed {
    static final List<Integer> CPUS = Affinity.allowedCpus();
  }

  private Pinning() {}

  static void pinWorker(Threading threading, int index) {
    if (threading.pin() && threading.kind() == Threading.Kind.PLATFORM) {
      pin(index);
    }
  }

  /** Occupies every carrier with one virtual thread at once; each pins the carrier it is on. */
  static void pinCarriers(Threading threading) {
    if (!threading.pin() || threading.kind() != Threading.Kind.VIRTUAL) {
      return;
    }
    AtomicInteger mounted = new AtomicInteger();
    Runnable pinOwnCarrier =
        () -> {
          int index = mounted.getAndIncrement();
          while (mounted.get() < threading.carriers()) {
            Thread.onSpinWait();
          }
          pin(index);
        };
    // Load the native code here: a virtual thread that blocks on that could change carriers.
    var _ = Allowed.CPUS;
    IntStream.range(0, threading.carriers())
        .mapToObj(_ -> CompletableFuture.runAsync(pinOwnCarrier, Thread::startVirtualThread))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static void pin(int index) {
    Affinity.pinCurrentThread(Allowed.CPUS.get(index % Allowed.CPUS.size()));
  }
}
