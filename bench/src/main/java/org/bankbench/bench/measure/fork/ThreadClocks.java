package org.bankbench.bench.measure.fork;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The processor time that some of this JVM's platform threads take, from its creation on. */
final class ThreadClocks {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Those of the JVM and of JMH, found before the subject exists. */
  private static final Set<Thread> HARNESS = Set.copyOf(platformThreads());

  /** Listing the threads for every turn would give the JIT compiler work to do in the turns. */
  private static final Map<Whose, Listing> LISTINGS = new ConcurrentHashMap<>();

  private record Listing(long threadsStarted, List<Thread> threads) {}

  enum Whose {
    CARRIERS,
    SUBJECT
  }

  private final Whose whose;
  private final boolean virtualWorkers;
  private final Map<Thread, Long> atStart = new HashMap<>();
  private final long startNanos;

  ThreadClocks(Whose whose, boolean virtualWorkers) {
    this.whose = whose;
    this.virtualWorkers = virtualWorkers;
    for (Thread thread : counted()) {
      atStart.put(thread, THREADS.getThreadCpuTime(thread.threadId()));
    }
    startNanos = System.nanoTime();
  }

  /** Initialises this class. It must be called before any code of the subject runs. */
  static void noteHarnessThreads() {}

  static long currentThreadNanos() {
    return THREADS.getCurrentThreadCpuTime();
  }

  long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }

  /** A thread that has begun meanwhile counts from zero, and one that has ended is left out. */
  long ranNanos() {
    long sum = 0;
    for (Thread thread : counted()) {
      long now = THREADS.getThreadCpuTime(thread.threadId());
      sum += Math.max(0, now - atStart.getOrDefault(thread, 0L));
    }
    return sum;
  }

  private List<Thread> counted() {
    long started = THREADS.getTotalStartedThreadCount();
    Listing listing = LISTINGS.get(whose);
    if (listing == null || listing.threadsStarted() != started) {
      listing = new Listing(started, platformThreads().stream().filter(this::counts).toList());
      LISTINGS.put(whose, listing);
    }
    return listing.threads();
  }

  /** Beside platform workers, any carriers run the subject's virtual threads. */
  private boolean counts(Thread thread) {
    String name = thread.getName();
    boolean carrier =
        virtualWorkers && thread.getClass().getName().equals("jdk.internal.misc.CarrierThread");
    if (whose == Whose.CARRIERS) {
      return carrier;
    }
    boolean wakesWorkers =
        virtualWorkers && (name.startsWith("VirtualThread-") || name.endsWith("-delayScheduler"));
    return !carrier && !wakesWorkers && !HARNESS.contains(thread) && !name.contains("jmh-worker");
  }

  private static List<Thread> platformThreads() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[2 * THREADS.getThreadCount()];
    return Arrays.asList(threads).subList(0, root.enumerate(threads));
  }
}
