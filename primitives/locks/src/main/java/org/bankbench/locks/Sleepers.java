package org.bankbench.locks;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/**
 * Threads that sleep until a lock's word is free, as on a futex. A wake-up grants nothing: the
 * woken thread competes for the word again.
 *
 * <p>No wake-up is lost. A sleeper enlists and then reads the word; a releaser frees the word with
 * a volatile write and then calls {@link #wakeOne}. So either the sleeper sees the word free, or
 * the releaser wakes somebody. That thread takes the lock or finds it taken, and in both cases
 * another release is to come.
 */
final class Sleepers {
  private final Queue<Gate> gates = new ConcurrentLinkedQueue<>();

  /**
   * Sleeps until woken, unless the lock turns out to be free.
   *
   * @return true if the caller must now compete for the lock, false if its patience ended
   */
  boolean sleepWhile(BooleanSupplier held, Patience patience) {
    Gate gate = new Gate();
    gates.add(gate);
    if (!held.getAsBoolean()) {
      // The next release drops the gate. If it is open already, this thread is the woken one.
      gate.tryAbandon();
      return true;
    }
    if (gate.await(WaitPolicy.PARK, patience)) {
      return true;
    }
    gates.remove(gate);
    return false;
  }

  /** Wakes the thread that has slept longest, if there is one. */
  void wakeOne() {
    Gate gate;
    do {
      gate = gates.poll();
    } while (gate != null && !gate.tryOpen());
  }
}
