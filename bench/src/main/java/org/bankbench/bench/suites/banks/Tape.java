package org.bankbench.bench.suites.banks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bankbench.bench.measure.fork.HarnessFailure;

/**
 * A trace as numbers, in the order of its times. The parent records it once, and each fork loads
 * it.
 */
final class Tape {
  static final int BYTES_PER_ROW = 3 * Long.BYTES;

  private static final Mix.Operation[] OPERATIONS = Mix.Operation.values();

  /** For each row its accounts, and then the bits of its amount. */
  private final long[] rows;

  private final double amountFactor;

  /** When each row is due, in mean gaps from the first; empty if the trace has no times. */
  final double[] times;

  /** Loads what {@link TraceRecorder} has left in a folder. */
  Tape(Path folder, double amountFactor) {
    LongBuffer words = map(callsFile(folder)).asLongBuffer();
    rows = new long[words.remaining()];
    words.get(rows);
    this.amountFactor = amountFactor;
    ByteBuffer bytes = map(timesFile(folder));
    times = new double[bytes.remaining() / Double.BYTES];
    bytes.asDoubleBuffer().get(times);
  }

  static Path callsFile(Path folder) {
    return folder.resolve("calls");
  }

  static Path timesFile(Path folder) {
    return folder.resolve("times");
  }

  /** Only a transfer has a second account, so any other operation stands in its place, below 0. */
  @SuppressWarnings("EnumOrdinal") // Both ends run the same build.
  static long pack(Mix.Operation operation, int account, int other) {
    int low = operation == Mix.Operation.TRANSFER ? other : ~operation.ordinal();
    return (long) account << 32 | Integer.toUnsignedLong(low);
  }

  /** Returns the index of the first time that is not before {@code wanted}, or else the length. */
  static int firstFrom(double[] sorted, double wanted) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int size() {
    return rows.length / 2;
  }

  Mix.Operation operation(int row) {
    return other(row) >= 0 ? Mix.Operation.TRANSFER : OPERATIONS[~other(row)];
  }

  int account(int row) {
    return (int) (rows[2 * row] >>> 32);
  }

  int other(int row) {
    return (int) rows[2 * row];
  }

  long amount(int row) {
    return Math.max(1, Math.round(Double.longBitsToDouble(rows[2 * row + 1]) * amountFactor));
  }

  private static ByteBuffer map(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    } catch (IOException e) {
      throw new HarnessFailure("cannot read the trace's temporary copy (" + e + "); try again");
    }
  }

  /** Writes one of its files. A {@code DataOutputStream} would take a lock for every number. */
  static final class Output implements AutoCloseable {
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
    private final OutputStream file;

    Output(Path path) throws IOException {
      file = Files.newOutputStream(path);
    }

    void writeLong(long word) throws IOException {
      if (!pending.putLong(word).hasRemaining()) {
        file.write(pending.clear().array());
      }
    }

    void writeDouble(double number) throws IOException {
      writeLong(Double.doubleToRawLongBits(number));
    }

    @Override
    public void close() throws IOException {
      try (file) {
        file.write(pending.array(), 0, pending.position());
      }
    }
  }
}
