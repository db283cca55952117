package org.bankbench.simulator.runtime;

import org.bankbench.simulator.model.SimulatedMachine;
import org.jspecify.annotations.Nullable;

/** What the program gets for {@code Thread.currentThread()}. It is never started. */
final class SimulatedThread extends Thread {
  /** Linux lets a timer run this late, to serve several with one interrupt. */
  private static final double TIMER_SLACK_NANOS = 50_000;

  private static final double WAKE_JITTER = 0.25;

  /** Parking and unpark begin inside the JVM, which takes this share of a system call. */
  private static final double IN_THE_JVM = 0.1;

  final Core core;
  final long simulatedId;

  /** Its thread-local values, in a map of the program's. */
  @Nullable Object locals;

  private boolean permit;
  private boolean parked;
  private boolean interruptPending;

  SimulatedThread(Core core, long simulatedId) {
    super(null, null, "simulated-" + core.id, 0, false);
    this.core = core;
    this.simulatedId = simulatedId;
  }

  /** Parks until it has a permit, or for about this long. */
  void park(double nanos) {
    core.transaction.interrupt();
    core.misses.drainStores();
    core.spin.disturb();
    core.waitFor(IN_THE_JVM * core.simulation.machine.yieldNanos());
    core.simulation.scheduler.keepPace(core, 0);
    if (!permit && !interruptPending) {
      double from = core.now;
      parked = true;
      core.simulation.scheduler.sleep(core, from + timed(nanos));
      parked = false;
      core.waitedSince(from);
    }
    permit = false;
    core.now += core.simulation.machine.atomicNanos();
  }

  /** Sleeps for about this long, whatever permits it is given. */
  void sleepFor(double nanos) {
    core.transaction.interrupt();
    core.spin.disturb();
    core.waitFor(timed(nanos));
    core.simulation.scheduler.keepPace(core, 0);
  }

  void unpark(Core waker) {
    boolean live = waker.isLive();
    if (live) {
      waker.transaction.interrupt();
      waker.spin.disturb();
      waker.misses.drainStores();
      waker.simulation.scheduler.keepPace(waker, 0);
    } else if (waker.muted == 0) {
      return; // A replay: it was done the first time.
    }
    permit = true;
    if (parked && core.simulation == waker.simulation) {
      parked = false;
      SimulatedMachine machine = core.simulation.machine;
      double asleep = waker.now - core.asleepSince;
      core.simulation.scheduler.wake(core, waker.now + cost(machine.wakeNanos(), asleep));
      waker.waitFor(live ? cost(machine.unparkNanos(), asleep) : 0);
    } else if (live) {
      waker.now += IN_THE_JVM * waker.simulation.machine.yieldNanos();
    }
  }

  boolean takeInterrupt() {
    boolean pending = isInterrupted();
    if (pending && !core.journal.isReplaying()) {
      core.transaction.interrupt();
      interruptPending = false;
    }
    return pending;
  }

  @Override
  public void interrupt() {
    Core caller = Hooks.core();
    unpark(caller);
    interruptPending |= !caller.journal.isReplaying();
  }

  @Override
  public boolean isInterrupted() {
    return Hooks.core().answer(interruptPending ? 1 : 0) != 0;
  }

  @Override
  public State getState() {
    boolean waiting = Hooks.core().answer(parked ? 1 : 0) != 0;
    return core.ended ? State.TERMINATED : waiting ? State.WAITING : State.RUNNABLE;
  }

  private double timed(double nanos) {
    return nanos + TIMER_SLACK_NANOS + core.simulation.machine.wakeNanos();
  }

  /**
   * A thread takes one system call to fall asleep. Until then waking it costs less, down to a bare
   * system call.
   */
  private double cost(double whenFastAsleep, double asleepNanos) {
    SimulatedMachine machine = core.simulation.machine;
    double depth = Math.clamp(asleepNanos / machine.yieldNanos(), 0, 1);
    double least = Math.min(machine.yieldNanos(), whenFastAsleep);
    return core.simulation.jittered(least + depth * (whenFastAsleep - least), WAKE_JITTER);
  }
}
