package org.bankbench.simulator.runtime;

import org.bankbench.simulator.model.Cause;
import org.jspecify.annotations.Nullable;

/** One core's recent cache misses: what they cost it, and whose fault they were. */
final class Misses {
  /** Misses on other lines overlap a miss if they follow it within this share of a transfer. */
  private static final double OVERLAP = 0.5;

  private static final int MOST_DOUBTS = 4;

  private final Core core;

  // The misses that the next one may overlap.
  private double overlapsUntil;
  private double overlappedNanos;
  private @Nullable Line lastLine;
  private @Nullable Object lastFetched;

  // The store buffer.
  private double storesDrainAt;
  private Site lastStore = Site.LIBRARY_WRITE;
  private Cause lastStoreCause = Cause.SHARING;

  // This call's misses on words that no other core had used. Such a miss is false sharing, unless
  // the call goes on to a word of that line that another core has used.
  private final @Nullable Line[] doubtedLines = new Line[MOST_DOUBTS];
  private final Site[] doubtedSites = new Site[MOST_DOUBTS];
  private final double[] doubtedNanos = new double[MOST_DOUBTS];
  private int doubts;

  Misses(Core core) {
    this.core = core;
  }

  /** Pays for a transfer that was asked for earlier, starts now, and lasts {@code nanos}. */
  void pay(Line line, @Nullable Object base, Site site, Cause cause, double asked, double nanos) {
    if (site.mode == Mode.WRITE) {
      storesDrainAt = Math.max(storesDrainAt, core.now + nanos);
      lastStore = core.blamed(site);
      lastStoreCause = cause;
    } else {
      // A miss cannot start early if it needs the address that the last one brought. A write to
      // the line that was just read can, unless a loop had to see that value first.
      boolean dependent = line == lastLine ? core.spin.isLooping() : base == lastFetched;
      boolean overlaps = asked < overlapsUntil && !dependent;
      core.now += overlaps ? Math.max(0, nanos - overlappedNanos) : nanos;
      overlapsUntil = overlaps ? overlapsUntil + core.now - asked : core.now + nanos * OVERLAP;
      overlappedNanos = overlaps ? Math.max(nanos, overlappedNanos) : nanos;
      lastLine = line;
    }
    double charged = core.stalled(site, cause, asked);
    if (cause == Cause.FALSE_SHARING) {
      int slot = doubts++ % MOST_DOUBTS;
      doubtedLines[slot] = line;
      doubtedSites[slot] = core.blamed(site);
      doubtedNanos[slot] = charged;
    }
  }

  /** Notes the reference that a miss has brought, if it was one. */
  void fetched(@Nullable Object reference) {
    lastFetched = reference;
  }

  /**
   * After a wait, the processor has guessed wrongly what comes next, and has fetched none of it.
   */
  void endOverlap() {
    overlapsUntil = 0;
  }

  void drainStores() {
    if (storesDrainAt > core.now) {
      double from = core.now;
      core.now = storesDrainAt;
      core.stalled(lastStore, lastStoreCause, from);
    }
  }

  boolean hasDoubts() {
    return doubts > 0;
  }

  /** The core uses a word that it truly shares, so its misses on that line were not false. */
  void resolveDoubts(Line line, Site site) {
    for (int slot = 0; slot < Math.min(doubts, MOST_DOUBTS); slot++) {
      if (doubtedLines[slot] == line) {
        doubtedLines[slot] = null;
        core.simulation.stalls.add(doubtedSites[slot], Cause.FALSE_SHARING, -doubtedNanos[slot]);
        core.simulation.stalls.add(core.blamed(site), Cause.SHARING, doubtedNanos[slot]);
      }
    }
  }

  void endCall() {
    doubts = 0;
  }
}
