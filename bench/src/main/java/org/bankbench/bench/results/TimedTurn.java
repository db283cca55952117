package org.bankbench.bench.results;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.bankbench.toolkit.BadInputException;

/**
 * A turn in which every call was timed from when it was due.
 *
 * @param offered in calls a second; {@link #FULL_SPEED} if each was due when the last had ended
 * @param behind whether some worker had a queue that never emptied in the second half, or was left
 *     unserved
 * @param floor whether the bank was left out, so that the turn shows the machine's own delays
 * @param calls of each operation that occurred
 */
public record TimedTurn(
    double offered, double achieved, boolean behind, boolean floor, List<Calls> calls)
    implements Serializable {
  public static final double FULL_SPEED = 0;

  /** Latencies are kept to within 1%. */
  public static final int DIGITS = 2;

  /**
   * The calls of one operation.
   *
   * @param busyNanos from their starts to their ends, without the waiting in a queue
   * @param histogram of their latencies in nanoseconds: HdrHistogram's compressed form, in Base64
   */
  public record Calls(String operation, long count, double busyNanos, String histogram)
      implements Serializable {

    public static Calls of(String operation, double busyNanos, Histogram latencies) {
      ByteBuffer bytes = ByteBuffer.allocate(latencies.getNeededByteBufferCapacity());
      int length = latencies.encodeIntoCompressedByteBuffer(bytes);
      String text = Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), length));
      return new Calls(operation, latencies.getTotalCount(), busyNanos, text);
    }
  }

  /** Returns one histogram of those calls in some turns whose operation is wanted. */
  public static Histogram merge(List<TimedTurn> turns, Predicate<String> wanted) {
    Histogram all = new Histogram(DIGITS);
    for (TimedTurn turn : turns) {
      for (Calls some : turn.calls) {
        try {
          if (wanted.test(some.operation)) {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(some.histogram));
            all.add(Histogram.decodeFromCompressedByteBuffer(bytes, 0));
          }
        } catch (DataFormatException | RuntimeException e) {
          throw new BadInputException(
              "the results have a damaged histogram; use an intact copy", e);
        }
      }
    }
    return all;
  }

  /** Says whether it is a subject's turn at a rate. */
  public boolean loadsTheSubject() {
    return !floor && offered != FULL_SPEED;
  }
}
