package org.bankbench.mwcas;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Model-checks linearizability, and that no thread ever waits for another. */
@Tag("model-check")
public class MwcasLincheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 300);

  @Test
  void operationsOnOverlappingCellsAreAtomic() {
    check(Bits.class, overlappingCells());
  }

  @Test
  void aLateHelperIsNotFooledByValuesThatCameBack() {
    check(Bits.class, List.of(List.of(set(0, 1), clear(0, 1)), List.of(call("get", 0), set(1, 2))));
  }

  @Test
  void aFailedOperationLeavesNoTrace() {
    check(Bits.class, List.of(List.of(set(0, 1)), List.of(call("setOne", 1), call("get", 0))));
  }

  @Test
  void snapshotsAreAtomic() {
    check(Bits.class, List.of(List.of(set(0, 2), clear(2, 0)), List.of(call("snapshot"))));
  }

  /** A public snapshot gets this far only after it has met a writer. */
  @Test
  void snapshotsThatClaimTheirCellsAreAtomic() {
    check(Bits.class, List.of(List.of(set(0, 2), clear(2, 0)), List.of(call("claimingSnapshot"))));
  }

  @Test
  void oneCasAfterAnotherIsCaught() {
    assertThatThrownBy(() -> check(OneByOne.class, overlappingCells()))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  @Test
  void aLockIsCaught() {
    assertThatThrownBy(() -> check(Locked.class, overlappingCells()))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("non-blocking");
  }

  private static List<List<Actor>> overlappingCells() {
    return List.of(List.of(set(0, 1)), List.of(set(1, 2)), List.of(set(2, 0)));
  }

  private static void check(Class<? extends Bits> subject, List<List<Actor>> threads) {
    new ModelCheckingOptions()
        .checkObstructionFreedom(true)
        .sequentialSpecification(Mask.class)
        .addCustomScenario(
            new ExecutionScenario(List.of(), threads, List.of(call("snapshot")), null))
        .invocationsPerIteration(INTERLEAVINGS)
        .iterations(0)
        .minimizeFailedScenario(false)
        .check(subject);
  }

  private static Actor set(int first, int second) {
    return call("flip", first, second, 0);
  }

  private static Actor clear(int first, int second) {
    return call("flip", first, second, 1);
  }

  private static Actor call(String name, Integer... arguments) {
    var methods = Stream.of(Bits.class.getMethods()).filter(m -> m.getName().equals(name));
    return new Actor(methods.findAny().orElseThrow(), List.of(arguments));
  }

  /** Three cells that each hold 0 or 1. */
  public static class Bits {
    final LongCell[] cells = {new LongCell(0), new LongCell(0), new LongCell(0)};

    /** Flips two cells if both hold {@code expected}. */
    public boolean flip(int first, int second, int expected) {
      return new Mwcas()
          .change(cells[first], expected, 1 - expected)
          .change(cells[second], expected, 1 - expected)
          .commit();
    }

    public boolean setOne(int cell) {
      return cells[cell].compareAndSet(0, 1);
    }

    public long get(int cell) {
      return cells[cell].get();
    }

    public long snapshot() {
      return mask(LongCell.snapshot(cells));
    }

    public long claimingSnapshot() {
      return mask(new Snapshot(cells).take());
    }

    private static long mask(long[] bits) {
      return bits[0] | bits[1] << 1 | bits[2] << 2;
    }
  }

  /** The specification of {@link Bits}. */
  public static class Mask {
    private long mask;

    public boolean flip(int first, int second, int expected) {
      boolean matches = get(first) == expected && get(second) == expected;
      mask ^= matches ? 1L << first | 1L << second : 0;
      return matches;
    }

    public boolean setOne(int cell) {
      boolean wasClear = get(cell) == 0;
      mask |= 1L << cell;
      return wasClear;
    }

    public long get(int cell) {
      return mask >> cell & 1;
    }

    public long snapshot() {
      return mask;
    }

    public long claimingSnapshot() {
      return mask;
    }
  }

  /** Broken: others can fail on a first change that is then taken back. */
  public static class OneByOne extends Bits {
    @Override
    public boolean flip(int first, int second, int expected) {
      if (!cells[first].compareAndSet(expected, 1 - expected)) {
        return false;
      }
      boolean both = cells[second].compareAndSet(expected, 1 - expected);
      if (!both) {
        cells[first].compareAndSet(1 - expected, expected);
      }
      return both;
    }
  }

  /** Broken: atomic, but a stalled thread holds up the rest. */
  public static class Locked extends Bits {
    private final AtomicBoolean held = new AtomicBoolean();

    @Override
    public boolean flip(int first, int second, int expected) {
      while (!held.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
      boolean flipped = super.flip(first, second, expected);
      held.set(false);
      return flipped;
    }
  }
}
