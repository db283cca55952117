package org.bankbench.bench.measure.fork;

import java.util.function.LongSupplier;
import org.bankbench.support.Padded;
import org.bankbench.support.PaddedLong;
import org.openjdk.jmh.annotations.CompilerControl;

/**
 * Finds one worker's longest call, without reading the clock for every call. That would cost more
 * than a call to a fast bank does.
 *
 * <p>While calls are quick, a run of up to 256 is timed as one. A run ends early when the shared
 * {@link Tick} has moved, which other workers do as time passes, so a run that holds one long wait
 * seldom holds a second. The result is never below the longest call, and is usually above it by
 * less than 0.1 ms. Time that the thread spent without a CPU counts as waiting.
 */
public final class WaitTimer extends Padded {
  private static final int LONGEST_RUN = 256;

  /** After a slower run, calls are timed one by one again. */
  private static final long QUICK_RUN_NANOS = 50_000;

  /** A coarse clock that the workers of one point advance for each other. */
  public static final class Tick {
    /** Each move costs every worker a cache miss. */
    private static final long PERIOD_NANOS = 100_000;

    private final LongSupplier clock;
    private final PaddedLong latest = PaddedLong.zero();

    public Tick() {
      this(System::nanoTime);
    }

    Tick(LongSupplier clock) {
      this.clock = clock;
      latest.setRelease(clock.getAsLong());
    }
  }

  private final LongSupplier clock;
  private final PaddedLong tick;

  // Only the worker touches these during a turn.
  private long seenTick;
  private int runLength = 1;
  private int callsLeft = 1;
  private long runStart;
  private boolean running;
  private long longest;

  /** The timer starts out paused. */
  public WaitTimer(Tick shared) {
    clock = shared.clock;
    tick = shared.latest;
  }

  /**
   * Counts time from now. Call it after time that is not a wait for the subject, such as a yield.
   */
  public void start() {
    runStart = now();
    running = true;
    callsLeft = runLength;
  }

  /** Counts time from now until the end of the next call. */
  public void startOne() {
    start();
    callsLeft = 1;
  }

  /** Called after every call. */
  public void afterCall() {
    if (--callsLeft == 0 || tick.getVolatile() != seenTick) {
      endRun();
    }
  }

  /** Stops counting time, until {@link #start} or else the end of the next call. */
  public void pause() {
    endRun();
    running = false;
    callsLeft = 1;
  }

  /** Returns the longest wait since this was last asked, and pauses. The worker must be idle. */
  public long takeLongestNanos() {
    long result = longest;
    longest = 0;
    running = false;
    runLength = 1;
    callsLeft = 1;
    return result;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private void endRun() {
    long now = now();
    if (running) {
      longest = Math.max(longest, now - runStart);
      runLength = now - runStart < QUICK_RUN_NANOS ? Math.min(2 * runLength, LONGEST_RUN) : 1;
    }
    runStart = now;
    running = true;
    callsLeft = runLength;
  }

  private long now() {
    long now = clock.getAsLong();
    seenTick = tick.getVolatile();
    if (now - seenTick > Tick.PERIOD_NANOS) {
      tick.setRelease(now);
      seenTick = now;
    }
    return now;
  }
}
