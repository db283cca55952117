package org.bankbench.bench.suites.locks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.plan.CallCost;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.plan.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of a fixed number of lock acquisitions.
 *
 * @param inside the work under the lock: tokens, or the side of a matrix
 * @param outside the work between two acquisitions, in the same unit
 * @param insidePercent for {@code factorial}, the share of time that calibration aims for
 * @param actions acquisitions in a round; for {@code text}, lines
 * @param simulatedNodes how many NUMA nodes to pretend there are; 0 for the real machine
 */
public record LockWorkload(
    WorkKind kind,
    int inside,
    int outside,
    double insidePercent,
    int yieldsBefore,
    boolean yieldInside,
    int actions,
    @Nullable UserFile text,
    Waiting waiting,
    int simulatedNodes)
    implements Workload {

  /** Any text is dealt out to the threads in lines of this many words. */
  public static final int WORDS_PER_LINE = 10;

  /** The shorter of the two factorials is calibrated to take this long. */
  private static final double SHORTER_FACTORIAL_NANOS = 150;

  private static final double NANOS_PER_TOKEN = 2;
  private static final double NANOS_PER_MULTIPLICATION = 0.5;
  private static final double NANOS_PER_LINE = 1_500;
  private static final double NANOS_PER_ACQUISITION = 100;
  private static final double NANOS_PER_YIELD = 300;
  private static final double STEPS_PER_MULTIPLICATION = 4;

  /** The experiments of Korobeinikov's thesis and, last, of Tarakanov and Kosyakov's paper. */
  public enum WorkKind implements Labelled {
    CONSUME_CPU("tokens of work inside and outside one lock, at high and low contention"),
    MATRIX("matrix products inside and outside one lock"),
    TEXT("word counts in several maps, each behind its own lock"),
    FACTORIAL("threads compete for one budget, with 85%, 8% or 0.5% of the time inside");

    private final String description;

    WorkKind(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }
  }

  /** How a thread waits for a lock. */
  public enum Waiting implements Labelled {
    SPIN,
    SPIN_THEN_PARK
  }

  @Override
  public String suite() {
    return LockSuite.NAME;
  }

  @Override
  public Object codePath() {
    return List.of(kind, waiting, yieldsBefore > 0, yieldInside, simulatedNodes);
  }

  @Override
  public Optional<String> simulation() {
    return simulatedNodes == 0
        ? Optional.empty()
        : Optional.of(simulatedNodes + " simulated nodes");
  }

  @Override
  public Stream<UserFile> userFiles() {
    return Stream.ofNullable(text);
  }

  @Override
  public Optional<String> roundSize() {
    return text == null ? Optional.of(Words.count(actions, "action")) : Optional.empty();
  }

  @Override
  public double contention() {
    return (insideNanos() + 1) / (insideNanos() + outsideNanos() + 1);
  }

  @Override
  public double bytes(int threads) {
    return switch (kind) {
      case MATRIX -> 3.0 * Double.BYTES * (Math.pow(inside, 2) + threads * Math.pow(outside, 2));
      case TEXT -> text == null ? actions * 200.0 : text.bytes() * 40.0;
      case CONSUME_CPU, FACTORIAL -> 0;
    };
  }

  @Override
  public double roundSeconds(int runningThreads) {
    return actions * actionNanos(runningThreads) / 1e9;
  }

  @Override
  public CallCost callCost() {
    // Tokens are only counted, but other work is run step by step.
    double work =
        switch (kind) {
          case CONSUME_CPU, TEXT -> 0;
          case MATRIX -> STEPS_PER_MULTIPLICATION * (Math.pow(inside, 3) + Math.pow(outside, 3));
          case FACTORIAL -> insideNanos() + outsideNanos();
        };
    return CallCost.ofEach(CallCost.SHORT_CALL_STEPS + work);
  }

  @Override
  public int mostThreads() {
    return kind == WorkKind.TEXT ? actions : Integer.MAX_VALUE;
  }

  /** Returns the time under the lock: a target for {@code factorial}, otherwise a guess. */
  public double insideNanos() {
    return nanos(inside, insidePercent);
  }

  /** Returns the time between acquisitions: a target for {@code factorial}, otherwise a guess. */
  public double outsideNanos() {
    return nanos(outside, 100 - insidePercent);
  }

  double actionNanos(int runningThreads) {
    double overhead =
        NANOS_PER_ACQUISITION + NANOS_PER_YIELD * (yieldsBefore + (yieldInside ? 1 : 0));
    return overhead + insideNanos() + outsideNanos() / runningThreads;
  }

  LockWorkload withActions(int count) {
    return new LockWorkload(
        kind,
        inside,
        outside,
        insidePercent,
        yieldsBefore,
        yieldInside,
        count,
        text,
        waiting,
        simulatedNodes);
  }

  private double nanos(int size, double percent) {
    return switch (kind) {
      case CONSUME_CPU -> size * NANOS_PER_TOKEN;
      case MATRIX -> Math.pow(size, 3) * NANOS_PER_MULTIPLICATION;
      case TEXT -> NANOS_PER_LINE;
      case FACTORIAL -> SHORTER_FACTORIAL_NANOS * percent / Math.min(percent, 100 - percent);
    };
  }
}
