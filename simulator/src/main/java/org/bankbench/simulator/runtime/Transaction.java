package org.bankbench.simulator.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Event;

/**
 * One core's RTM. A transaction writes in place and marks the lines that it uses. Whoever asks for
 * a marked line wins: the marker's writes are undone at once, and it unwinds when it next runs.
 */
final class Transaction {
  // The statuses of Intel's XBEGIN.
  static final int STARTED = -1;
  static final int NO_CAUSE = 0;
  private static final int EXPLICIT = 1;
  static final int CONFLICT = 1 << 2 | 1 << 1;
  static final int CAPACITY = 1 << 3;
  private static final int NESTED = 1 << 5;

  /** Explicit, with a code that nobody retries. */
  private static final int NOT_NOW = 0xfe << 24 | EXPLICIT;

  private static final int MAX_DEPTH = 7;

  /** Written lines must stay in the first-level cache, and read ones in the second. */
  private static final int WRITE_BYTES = 32 * 1024;

  private static final int READ_BYTES = 1024 * 1024;

  /** An abort takes about as much real time as this many steps. */
  private static final int STEPS_PER_ABORT = 500;

  private final Core core;
  private final List<Line> marked = new ArrayList<>();
  private int written;
  private int depth;
  private int firstEntry;
  private double began;
  private double stalledBefore;

  // Of the last abort.
  private int status;
  private Site culprit = Site.LIBRARY_READ;

  Transaction(Core core) {
    this.core = core;
  }

  boolean isOpen() {
    return depth > 0;
  }

  /** Returns {@link #STARTED}, or the status of a transaction that could not even start. */
  int begin() {
    if (depth == MAX_DEPTH) {
      throw abort(NO_CAUSE);
    }
    if (depth == 0) {
      if (!core.journal.isRecording()) {
        return NOT_NOW;
      }
      core.misses.drainStores();
      core.note(Event.Kind.BEGIN, Site.LIBRARY_READ);
      firstEntry = core.journal.size();
      began = core.now;
      stalledBefore = core.stalledNanos;
      core.now += core.simulation.machine.transactionNanos() / 2;
    }
    depth++;
    return STARTED;
  }

  /** Code that is not simulated cannot be undone, so it takes its fallback. */
  static int refuse() {
    return NOT_NOW;
  }

  void end() {
    if (depth == 1) {
      if (core.simulation.explorer != null) {
        core.simulation.explorer.interfere(core);
      }
      core.misses.drainStores();
      core.now += core.simulation.machine.transactionNanos() / 2;
      core.simulation.scheduler.keepPace(core, 0);
      if (core.simulation.isInterruptedWithin(core.now - began)) {
        throw abort(NO_CAUSE);
      }
      clearMarks();
      core.note(Event.Kind.COMMIT, Site.LIBRARY_READ);
    }
    depth--;
  }

  void abortExplicitly(int code) {
    if (isOpen()) {
      throw abort(code << 24 | EXPLICIT);
    }
  }

  /** For a pause, a system call or an interrupt, which no transaction survives. */
  void interrupt() {
    if (isOpen()) {
      throw abort(NO_CAUSE);
    }
  }

  /** Runs at each access of a call that can be replayed. */
  void mark(Line line, Site site) {
    if (core.journal.isFull()) {
      if (isOpen()) {
        throw abort(CAPACITY);
      }
      core.journal.stopRecording();
    }
    if (!isOpen()) {
      return;
    }
    if (line.marks == null) {
      line.marks = new BitSet();
    }
    if (!line.marks.get(core.id)) {
      line.marks.set(core.id);
      marked.add(line);
    }
    if (site.mode.writes && line.markedForWriting != core.id) {
      line.markedForWriting = core.id;
      written++;
    }
    int lineBytes = core.simulation.machine.lineBytes();
    if (written * lineBytes > WRITE_BYTES || marked.size() * lineBytes > READ_BYTES) {
      throw abort(CAPACITY);
    }
  }

  /** Aborts the transactions that lose the line to this access. */
  static void abortRivals(Simulation simulation, Line line, Core asker, Site site) {
    BitSet marks = line.marks;
    if (marks == null || !(site.mode.writes || line.markedForWriting != Line.NOBODY)) {
      return;
    }
    for (int id = marks.nextSetBit(0); id >= 0; id = marks.nextSetBit(id + 1)) {
      if (id != asker.id) {
        simulation.cores[id].transaction.rollBack(CONFLICT, asker.blamed(site));
      }
    }
  }

  /** Prepares the replay in which {@code begin} returns the status. The frames are gone by now. */
  void rewind() {
    core.simulation.steps += STEPS_PER_ABORT;
    core.now += core.simulation.machine.transactionNanos() / 2;
    core.stalled(culprit, Cause.ABORT, began + core.stalledNanos - stalledBefore);
    core.spin.reset();
    var _ = core.journal.answer(status);
    core.journal.replay();
  }

  void checkClosed() {
    if (isOpen()) {
      throw Simulation.unseen("leaves a hardware transaction open between two calls");
    }
  }

  Unwind abort(int why) {
    rollBack(why, core.blamed(Site.LIBRARY_READ));
    return Unwind.NOW;
  }

  private void rollBack(int why, Site where) {
    status = why | (depth > 1 ? NESTED : 0);
    culprit = where;
    core.note(
        switch (why) {
          case CONFLICT -> Event.Kind.CONFLICT_ABORT;
          case CAPACITY -> Event.Kind.CAPACITY_ABORT;
          case NO_CAUSE -> Event.Kind.OTHER_ABORT;
          default -> Event.Kind.EXPLICIT_ABORT;
        },
        where);
    depth = 0;
    core.journal.undo(firstEntry);
    clearMarks();
    core.unwinding = true;
    core.spin.wakeAt(began);
  }

  private void clearMarks() {
    for (Line line : marked) {
      if (line.marks != null) {
        line.marks.clear(core.id);
      }
      line.markedForWriting = Line.NOBODY;
    }
    marked.clear();
    written = 0;
  }
}
