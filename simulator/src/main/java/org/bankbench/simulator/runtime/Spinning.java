package org.bankbench.simulator.runtime;

/**
 * Notices that a thread spins, and lets it sleep until a line that it polls is written. Most of a
 * large simulation would otherwise be polls that see nothing.
 *
 * <p>A thread spins if turn after turn of one loop reads the same variables from its own cache, and
 * changes nothing. Such a loop may be waiting for the clock, so then each sleep is only a small
 * share of the time spun so far. A loop that counts its turns is never skipped.
 */
final class Spinning {
  private static final int MAX_LINES = 16;
  private static final int EQUAL_TURNS = 2;
  private static final double GROWTH_WITH_CLOCK = 0.125;
  private static final double GROWTH_WITHOUT = 8;

  /** A loop with no clock that has gone on for so long would go on for ever. */
  private static final double FOR_EVER_NANOS = 1e8;

  private final Core core;
  private final Line[] lines = new Line[MAX_LINES];
  private boolean looping;
  private boolean asleep;

  // The turn that is running.
  private boolean changedSomething = true;
  private boolean polled;
  private boolean readClock;
  private int lineCount;
  private long fingerprint;

  // The turns before it.
  private int loop = -1;
  private long lastFingerprint;
  private int equalTurns;
  private double since;

  Spinning(Core core) {
    this.core = core;
  }

  void reset() {
    looping = false;
    loop = -1;
    changedSomething = true;
  }

  /** Says whether the call has gone round a loop yet. */
  boolean isLooping() {
    return looping;
  }

  void disturb() {
    changedSomething = true;
  }

  void paused() {
    polled = true;
  }

  void readClock() {
    polled = true;
    readClock = true;
  }

  void accessed(Line line, long offset, Mode mode) {
    if (changedSomething) {
      return;
    }
    if (mode.writes || lineCount == MAX_LINES) {
      changedSomething = true;
      return;
    }
    polled |= mode == Mode.ORDERED_READ;
    // The same offsets in other objects make another turn.
    changedSomething = equalTurns > 0 && lines[lineCount] != line;
    lines[lineCount++] = line;
    fingerprint = 31 * fingerprint + offset;
  }

  /** Ends a turn of a loop that counts. */
  void counted() {
    looping = true;
    changedSomething = true;
  }

  /**
   * Ends a turn of any other loop.
   *
   * @param mayCount whether a method that it calls could be counting for it
   */
  void turned(Site site, boolean mayCount) {
    looping = true;
    if (site.number != loop) {
      loop = site.number;
      since = core.now;
      changedSomething = true;
    }
    boolean idle = !changedSomething && polled && (readClock || !mayCount);
    equalTurns = idle ? (equalTurns > 0 && fingerprint == lastFingerprint ? equalTurns + 1 : 1) : 0;
    if (equalTurns >= EQUAL_TURNS && holdsLines()) {
      sleep();
    }
    lastFingerprint = fingerprint;
    fingerprint = 0;
    lineCount = 0;
    changedSomething = polled = readClock = false;
  }

  void lineChanges(Line line, double at) {
    for (int i = 0; asleep && i < lineCount; i++) {
      if (lines[i] == line) {
        wakeAt(at);
      }
    }
  }

  void wakeAt(double time) {
    if (asleep) {
      asleep = false;
      core.simulation.scheduler.wake(core, time);
    }
  }

  private boolean holdsLines() {
    for (int i = 0; i < lineCount; i++) {
      if (!lines[i].serves(core.id, false)) {
        return false;
      }
    }
    return true;
  }

  private void sleep() {
    double from = core.now;
    double spun = from - since;
    double until = from + spun * (readClock ? GROWTH_WITH_CLOCK : GROWTH_WITHOUT);
    asleep = true;
    core.simulation.scheduler.sleep(
        core, readClock || spun < FOR_EVER_NANOS ? until : Double.POSITIVE_INFINITY);
    asleep = false;
    core.waitedSince(from);
  }
}
