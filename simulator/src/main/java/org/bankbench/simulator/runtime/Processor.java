package org.bankbench.simulator.runtime;

import java.util.function.Supplier;
import org.bankbench.simulator.model.SimulatedMachine;

/** The simulated machine as stand-ins see it, from the core that is running. */
public final class Processor {
  /** Work never takes exactly the same time twice. */
  private static final double WORK_JITTER = 0.005;

  /** A timer interrupt takes this long. It is what keeps threads from settling into step. */
  private static final double INTERRUPT_NANOS = 3_000;

  private static final Site WORD =
      new Site("", "", Site.Role.LIBRARY, Mode.ORDERED_READ, Width.LONG);

  private Processor() {}

  public static SimulatedMachine machine() {
    return Hooks.core().simulation.machine;
  }

  public static int currentCore() {
    return Hooks.core().id;
  }

  /** Computes for this many tokens, and touches no memory. */
  public static void compute(long tokens) {
    Core core = Hooks.core();
    if (core.isLive()) {
      core.spin.disturb();
      core.simulation.tokens += tokens;
      // Threads that all began in step would meet at once, as real ones seldom do.
      double jitter = core.hasComputed ? WORK_JITTER : 1;
      core.hasComputed = true;
      core.now += core.simulation.jittered(tokens * machine().tokenNanos(), jitter);
      if (core.simulation.isInterruptedWithin(tokens * machine().tokenNanos())) {
        core.now += INTERRUPT_NANOS;
      }
    }
  }

  /** Does nothing until the clock of {@code System.nanoTime} shows this time. */
  public static void idleUntil(long nanos) {
    Core core = Hooks.core();
    if (core.isLive() && core.now < nanos) {
      core.now = (double) nanos;
      core.misses.endOverlap();
      core.simulation.scheduler.keepPace(core, 0);
    }
  }

  /** Returns the thread's one object for its thread-local values, which is made at first use. */
  public static Object threadLocals(Supplier<Object> empty) {
    Core core = Hooks.core();
    if (core.thread.locals == null) {
      core.thread.locals = unobserved(core, empty);
    }
    return core.thread.locals;
  }

  /** Returns an object's monitor, which is made at first use and counts as the object's header. */
  public static Object monitorOf(Object object, Supplier<Object> free) {
    Core core = Hooks.core();
    Object monitor = core.simulation.monitors.get(object);
    if (monitor == null) {
      monitor = unobserved(core, free);
      core.simulation.monitors.put(object, monitor);
      core.simulation.heap.placeInHeader(monitor, object);
    }
    return monitor;
  }

  /** A replay finds such an object made, so its making must be neither recorded nor undone. */
  private static Object unobserved(Core core, Supplier<Object> maker) {
    core.muted++;
    Object made = maker.get();
    core.muted--;
    return made;
  }

  /** Reads a long outside the heap, as C does. */
  public static long readNative(long address) {
    Hooks.core().access(null, address, Width.LONG, WORD);
    return Width.LONG.bits(null, address);
  }

  /** Adds to a long outside the heap, not atomically, and returns the sum. */
  public static long addNative(long address, long change) {
    Hooks.core().access(null, address, Width.LONG, Site.LIBRARY_WRITE);
    long sum = Width.LONG.bits(null, address) + change;
    Width.LONG.store(null, address, sum, null);
    return sum;
  }

  /** Says whether the machine has RTM. The program must ask before it begins a transaction. */
  public static boolean probeRtm() {
    Hooks.core().simulation.session.usesRtm = machine().hasRtm();
    return machine().hasRtm();
  }

  /** XBEGIN. */
  public static int begin() {
    Core core = Hooks.core();
    if (core.muted > 0) {
      return Transaction.refuse();
    }
    return (int) core.answer(core.isLive() ? core.transaction.begin() : 0);
  }

  /** XTEST. */
  public static boolean inTransaction() {
    Core core = Hooks.core();
    return core.answer(core.muted == 0 && core.transaction.isOpen() ? 1 : 0) != 0;
  }

  /** XEND. */
  public static void end() {
    if (Hooks.core().isLive()) {
      Hooks.core().transaction.end();
    }
  }

  /** XABORT, which does nothing outside a transaction. */
  public static void abort(int code) {
    if (Hooks.core().isLive()) {
      Hooks.core().transaction.abortExplicitly(code & 0xff);
    }
  }
}
