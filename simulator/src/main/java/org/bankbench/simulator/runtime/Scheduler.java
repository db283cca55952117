package org.bankbench.simulator.runtime;

import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;
import org.jspecify.annotations.Nullable;

/** Always resumes the core whose clock is earliest. Each core's thread is a continuation. */
final class Scheduler {
  private static final ContinuationScope SCOPE = new ContinuationScope("simulator");

  /** A switch takes about as much real time as this many steps. */
  private static final int STEPS_PER_SWITCH = 16;

  private final Simulation simulation;

  /** The suspended cores, as a binary heap. Each knows its place, so that it can be woken. */
  private final Core[] queue;

  private int size;
  private double earliest = Double.POSITIVE_INFINITY;

  Scheduler(Simulation simulation, int cores) {
    this.simulation = simulation;
    queue = new Core[cores];
  }

  static Continuation continuationOf(Runnable body) {
    return new Continuation(SCOPE, body) {
      @Override
      protected void onPinned(Pinned reason) {
        throw Simulation.unseen("waits inside the JVM's own code");
      }
    };
  }

  /** Lets the others catch up, if the core is more than {@code slack} ahead of any. */
  void keepPace(Core core, double slack) {
    if (core.now > earliest + slack) {
      suspend(core);
    }
  }

  /** Suspends the core until a time, which may be infinity, or until it is woken. */
  void sleep(Core core, double until) {
    core.asleepSince = core.now;
    core.now = until;
    if (until >= earliest) {
      suspend(core);
    }
  }

  /** Ends a core's {@link #sleep}, unless it ends sooner by itself. */
  void wake(Core core, double at) {
    core.now = Math.min(core.now, Math.max(at, core.asleepSince));
    siftUp(core, core.place);
  }

  void add(Core core) {
    siftUp(core, size++);
  }

  /** Takes the core that runs next; null if none is left, or all sleep for ever. */
  @Nullable Core next() {
    if (earliest == Double.POSITIVE_INFINITY) {
      return null;
    }
    Core first = queue[0];
    Core last = queue[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && queue[child + 1].now < queue[child].now) {
        child++;
      }
      if (queue[child].now >= last.now) {
        break;
      }
      put(queue[child], place);
      place = child;
    }
    put(last, place);
    earliest = size == 0 ? Double.POSITIVE_INFINITY : queue[0].now;
    return first;
  }

  private void suspend(Core core) {
    simulation.steps += STEPS_PER_SWITCH;
    add(core);
    Continuation.yield(SCOPE);
    core.resumed();
  }

  private void siftUp(Core core, int from) {
    int place = from;
    while (place > 0 && core.now < queue[(place - 1) / 2].now) {
      put(queue[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    put(core, place);
    earliest = queue[0].now;
  }

  private void put(Core core, int place) {
    queue[place] = core;
    core.place = place;
  }
}
