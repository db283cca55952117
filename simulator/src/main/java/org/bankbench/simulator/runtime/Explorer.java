package org.bankbench.simulator.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.bankbench.simulator.model.Event;

/**
 * Drives a simulation into unusual interleavings, and notes every step. It holds threads up at
 * random accesses, and aborts their transactions for every cause that the hardware has.
 */
final class Explorer {
  /** Long enough for another thread to make several whole calls. */
  private static final double LONGEST_DELAY_NANOS = 3_000;

  private static final double[] DELAY_CHANCES = {0.01, 0.05, 0.2};

  /** A thread that always aborts stays on the fallback, beside others that commit. */
  private static final double[] ABORT_CHANCES = {0, 0, 0.03, 1};

  private static final int[] STATUSES = {
    Transaction.CONFLICT, Transaction.CAPACITY, Transaction.NO_CAUSE
  };

  /** An exploration that takes more is stuck, and its first steps say enough. */
  private static final int MOST_EVENTS = 200_000;

  final List<Event> events = new ArrayList<>();
  private final SplittableRandom random;
  private final double delayChance;
  private final double[] abortChances;

  Explorer(int threads, SplittableRandom random) {
    this.random = random;
    delayChance = DELAY_CHANCES[random.nextInt(DELAY_CHANCES.length)];
    abortChances =
        random.ints(threads, 0, ABORT_CHANCES.length).mapToDouble(i -> ABORT_CHANCES[i]).toArray();
  }

  /** Runs before each access, and before a commit. */
  void interfere(Core core) {
    if (random.nextDouble() < delayChance) {
      core.now += LONGEST_DELAY_NANOS * Math.pow(random.nextDouble(), 3);
    }
    core.simulation.scheduler.keepPace(core, 0);
    if (core.transaction.isOpen() && random.nextDouble() < abortChances[core.id]) {
      throw core.transaction.abort(STATUSES[random.nextInt(STATUSES.length)]);
    }
  }

  void note(Core core, Event.Kind kind, Site site, long address) {
    if (events.size() < MOST_EVENTS || kind == Event.Kind.CALL || kind == Event.Kind.RETURN) {
      events.add(new Event(core.id, kind, site.source, site.datum, address));
    }
  }
}
