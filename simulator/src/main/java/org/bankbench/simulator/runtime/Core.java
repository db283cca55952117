package org.bankbench.simulator.runtime;

import java.util.Objects;
import jdk.internal.vm.Continuation;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Event;
import org.jspecify.annotations.Nullable;

/** One core, with its clock and the one thread that runs on it. */
final class Core {
  final Simulation simulation;
  final int id;
  final SimulatedThread thread;
  final Continuation continuation;
  final Heap.Buffer buffer = new Heap.Buffer();
  final Spinning spin = new Spinning(this);
  final Misses misses = new Misses(this);
  final Journal journal = new Journal();
  final Transaction transaction = new Transaction(this);
  private final double accessNanos;

  /** Its clock; while it sleeps, when it wakes. */
  double now;

  /** Above 0 while what it does is not simulated, as in a class initialiser. */
  int muted;

  /** Whether {@link Unwind} is on its way. Code that is not rewritten may catch it. */
  boolean unwinding;

  /** The program's last call or wait, as {@link Hooks#caller} had it. */
  int caller;

  boolean hasComputed;
  boolean ended;

  // For the scheduler.
  int place;
  double asleepSince;

  // For the window: the call that is running.
  double enteredSubject = Double.NaN;
  double stalledAtEntry;
  boolean wasFrozen;

  /** All the time that it has lost so far. */
  double stalledNanos;

  Core(Simulation simulation, int id, Runnable body) {
    this.simulation = simulation;
    this.id = id;
    accessNanos = simulation.experiment.accessNanos();
    now = simulation.session.clock;
    thread = new SimulatedThread(this, simulation.session.nextThreadId());
    continuation = Scheduler.continuationOf(body);
  }

  /** Makes one call, again from its start whenever a hardware transaction in it aborts. */
  void call(Runnable call) {
    journal.begin(simulation.session.usesRtm);
    spin.reset();
    while (true) {
      try {
        call.run();
      } catch (RuntimeException | Error e) {
        if (simulation.hasFailed() || !(unwinding || journal.isReplaying())) {
          throw e;
        }
      }
      if (!unwinding) {
        journal.end();
        misses.endCall();
        transaction.checkClosed();
        return;
      }
      unwinding = false;
      transaction.rewind();
    }
  }

  /** Says whether what the thread does now takes time: it is neither muted nor replaying. */
  boolean isLive() {
    if (unwinding) {
      throw Unwind.NOW;
    }
    return muted == 0 && !journal.isReplaying();
  }

  /** Runs just before the program reads or writes a variable. */
  void access(@Nullable Object base, long offset, Width width, Site site) {
    if (!isLive()) {
      if (muted == 0) {
        journal.replayAccess(base, offset, site);
      }
      return;
    }
    step();
    boolean ofSubject = blamed(site).role == Site.Role.SUBJECT;
    Explorer explorer = ofSubject ? simulation.explorer : null;
    if (explorer != null) {
      explorer.interfere(this);
    } else if (ofSubject) {
      simulation.window.beforeSubjectAccess(this);
    }
    if (site.mode.fences) {
      misses.drainStores();
      now += simulation.machine.atomicNanos();
    }
    Line line = simulation.caches.access(this, base, offset, width, site);
    if (explorer != null) {
      Event.Kind kind = site.mode.writes ? Event.Kind.WRITE : Event.Kind.READ;
      explorer.note(this, kind, blamed(site), simulation.heap.addressOf(base, offset));
    }
    spin.accessed(line, offset, site.mode);
    if (journal.isRecording()) {
      transaction.mark(line, site);
      journal.recordAccess(base, offset, width, site);
    }
  }

  /** Notes a step that is no access, if this is an exploration. */
  void note(Event.Kind kind, Site site) {
    if (simulation.explorer != null) {
      simulation.explorer.note(this, kind, blamed(site), 0);
    }
  }

  /** Pays for one ordinary step. */
  void step() {
    now += accessNanos;
    simulation.countStep();
  }

  /** Lets time pass in which the thread only waits. No miss overlaps one from before. */
  void waitFor(double nanos) {
    now += nanos;
    waitedSince(now - nanos);
  }

  void waitedSince(double from) {
    misses.endOverlap();
    stalled(Site.LIBRARY_READ, Cause.WAITING, from);
  }

  /** Charges the time from {@code from} until now, and returns how much of it counts. */
  double stalled(Site site, Cause cause, double from) {
    stalledNanos += now - from;
    double counted = simulation.window.overlap(from, now);
    simulation.stalls.add(blamed(site), cause, counted);
    return counted;
  }

  /** Returns the site itself or, for one in a library, the program's call that led there. */
  Site blamed(Site site) {
    return site.role == Site.Role.LIBRARY ? Site.numbered(Hooks.caller) : site;
  }

  /** Runs after each suspension, during which another core may have aborted the transaction. */
  void resumed() {
    if (unwinding) {
      throw Unwind.NOW;
    }
  }

  /** Returns an answer of the system: a fresh one, or in a replay the one that was given then. */
  long answer(long fresh) {
    return muted > 0 ? fresh : journal.answer(fresh);
  }

  /** As {@link #answer}, for a new object. */
  Object made(Object fresh) {
    return muted > 0 ? fresh : Objects.requireNonNull(journal.made(fresh));
  }
}
