package org.bankbench.tm;

import java.util.concurrent.CompletableFuture;
import org.bankbench.rtm.Rtm;

/** Steers a body onto one of the engine's paths, and puts other commits in its way. */
final class Paths {
  private Paths() {}

  /** Makes a hardware attempt give up for a stated cause, so the next is an optimistic one. */
  static void leaveHardware() {
    Rtm.abort(7);
  }

  /** Restarts the body until it runs alone. */
  static void runAlone(Transaction tx) {
    leaveHardware();
    if (!isAlone(tx)) {
      throw tx.starve();
    }
  }

  static boolean isAlone(Transaction tx) {
    return tx.isolated || tx.lockedClock != 0;
  }

  /** Runs something on another thread and waits for it. */
  static void elsewhere(Runnable action) {
    CompletableFuture.runAsync(action, task -> Thread.ofPlatform().daemon().start(task)).join();
  }

  /** Has a rival commit in the middle of the first optimistic attempt that gets to it. */
  static final class Rival {
    private final Runnable action;
    private boolean done;

    Rival(Runnable action) {
      this.action = action;
    }

    void interfere(Transaction tx) {
      leaveHardware();
      if (!done && !isAlone(tx)) {
        done = true;
        elsewhere(action);
      }
    }

    /** A hybrid may rehearse, alone, in place of the optimistic attempt; then try again. */
    boolean hasInterfered() {
      return done;
    }
  }
}
