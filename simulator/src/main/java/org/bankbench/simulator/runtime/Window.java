package org.bankbench.simulator.runtime;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.Outcome;

/**
 * The stretch of simulated time that counts: its calls and its freezes.
 *
 * <p>Cores run ahead of each other. So it opens and closes at the latest end of a call so far, and
 * every call that ends after that is still to be seen.
 */
final class Window {
  private static final int WARM_UP_PARTS = 4;

  /** A freeze comes after up to this many accesses of the subject, by any threads. */
  private static final int ACCESSES_BEFORE_FREEZE = 5_000;

  // Between two freezes every thread must end a call, or those that backed off in the first would
  // sleep through the second. That takes at least and at most these shares of a freeze.
  private static final double LEAST_RECOVERY = 0.25;
  private static final double MOST_RECOVERY = 4;

  private static final int FEWEST_FREEZES = 8;
  private static final int MOST_FREEZES = 64;

  private final Simulation simulation;
  private final Experiment experiment;
  private final long[] counted;
  private final long[] all;
  private final double[] longest;

  private double opened = Double.POSITIVE_INFINITY;
  private double closed = Double.POSITIVE_INFINITY;
  private double latest;
  private long calls;
  private long lastCall;
  private long lastStep;
  private long pricedSteps;
  private long tokens;
  private double subjectNanos;

  private int freezes;
  private double thawAt = Double.NEGATIVE_INFINITY;
  private int accessesToFreeze = 1;
  private final BitSet recovering = new BitSet();

  Window(Simulation simulation) {
    this.simulation = simulation;
    experiment = simulation.experiment;
    counted = new long[experiment.threads()];
    all = new long[counted.length];
    longest = new double[counted.length];
  }

  /** Counts the call that the core has just ended, and says whether it is to make another. */
  boolean callEnded(Core core) {
    all[core.id]++;
    calls++;
    if (core.now > opened) {
      boolean inFreeze = core.now <= thawAt && core.now > thawAt - experiment.freezeNanos();
      if (core.now <= closed && (inFreeze || !isFreezing()) && !core.wasFrozen) {
        counted[core.id]++;
      }
      if (core.now <= closed && core.now > core.enteredSubject) {
        subjectNanos += core.now - core.enteredSubject - (core.stalledNanos - core.stalledAtEntry);
      }
      if (!core.wasFrozen && core.now - core.enteredSubject > longest[core.id]) {
        longest[core.id] = core.now - core.enteredSubject;
      }
    }
    if (core.now > thawAt) {
      recovering.clear(core.id);
    }
    core.enteredSubject = Double.NaN;
    core.wasFrozen = false;
    latest = Math.max(latest, core.now);
    advance();
    return core.now < closed;
  }

  private void advance() {
    if (opened == Double.POSITIVE_INFINITY) {
      // Freezes have a far larger budget, but need no longer warm-up.
      long parts = isFreezing() ? WARM_UP_PARTS * FEWEST_FREEZES : WARM_UP_PARTS;
      long warmUpSteps = experiment.steps() / parts;
      long warmUpCalls = experiment.calls() / WARM_UP_PARTS;
      if (simulation.steps >= warmUpSteps
          && calls >= Math.max(warmUpCalls, experiment.warmUpCalls())) {
        opened = latest;
        // A longer warm-up takes nothing from what counts.
        lastCall = calls + experiment.calls() - warmUpCalls;
        lastStep = simulation.steps + experiment.steps() - warmUpSteps;
        pricedSteps = -simulation.pricedSteps;
        tokens = -simulation.tokens;
      }
    } else if (closed == Double.POSITIVE_INFINITY && calls >= lastCall && latest > opened) {
      boolean spent = simulation.steps >= lastStep;
      boolean frozenEnough = freezes >= (spent ? FEWEST_FREEZES : MOST_FREEZES);
      if (isFreezing() ? frozenEnough : spent) {
        closed = Math.max(latest, thawAt);
        pricedSteps += simulation.pricedSteps;
        tokens += simulation.tokens;
      }
    }
  }

  private boolean isFreezing() {
    return experiment.freezeNanos() > 0;
  }

  void beforeSubjectAccess(Core core) {
    if (Double.isNaN(core.enteredSubject)) {
      core.enteredSubject = core.now;
      core.stalledAtEntry = core.stalledNanos;
    }
    if (isFreezing()
        && closed == Double.POSITIVE_INFINITY
        && core.now > Math.max(opened, recoveredAt())
        && --accessesToFreeze == 0) {
      freeze(core);
    }
  }

  private double recoveredAt() {
    return thawAt
        + (recovering.isEmpty() ? LEAST_RECOVERY : MOST_RECOVERY) * experiment.freezeNanos();
  }

  private void freeze(Core core) {
    recovering.set(0, all.length);
    accessesToFreeze = 1 + simulation.random.nextInt(ACCESSES_BEFORE_FREEZE);
    freezes++;
    core.wasFrozen = true;
    core.now += experiment.freezeNanos();
    core.stalledNanos += experiment.freezeNanos();
    thawAt = core.now;
    core.transaction.interrupt();
    simulation.scheduler.keepPace(core, 0);
  }

  /** Returns how much of this stretch of time counts. */
  double overlap(double from, double to) {
    return Math.max(0, Math.min(to, closed) - Math.max(from, opened));
  }

  Outcome outcome() {
    return new Outcome(
        isFreezing() ? freezes * experiment.freezeNanos() : closed - opened,
        IntStream.range(0, all.length)
            .mapToObj(core -> new Outcome.Calls(counted[core], all[core], longest[core]))
            .toList(),
        pricedSteps,
        tokens,
        freezes,
        subjectNanos / (closed - opened) / all.length,
        simulation.stalls.byLine((closed - opened) * all.length));
  }
}
