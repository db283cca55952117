package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.bankbench.support.StackReserve;

/**
 * The readers in progress in a {@link SnapshotBank}. Each has an <em>epoch</em>: a number above
 * that of every reader before it, starting at 1. Lock-free. Padded, because every writer reads it.
 */
final class ReaderRegistry extends Padded {
  /** The readers at one instant. Immutable. */
  static final class Readers {
    /** Ascending. */
    final long[] epochs;

    /** The last of {@code epochs}, or 0 if nobody reads. All that most writes need to know. */
    final long newest;

    private final long lastIssued;

    private Readers(long[] epochs, long lastIssued) {
      this.epochs = epochs;
      this.newest = epochs.length == 0 ? 0 : epochs[epochs.length - 1];
      this.lastIssued = lastIssued;
    }
  }

  private static final VarHandle READERS =
      Handles.field(MethodHandles.lookup(), "readers", Readers.class);

  /** Written by readers, by CAS. */
  private volatile Readers readers = new Readers(new long[0], 0);

  Readers readers() {
    return readers;
  }

  /** Adds a reader and returns its epoch. The stack then has room to {@link #leave}. */
  long enter() {
    StackReserve.ensure();
    while (true) {
      Readers seen = readers;
      long epoch = seen.lastIssued + 1;
      long[] epochs = Arrays.copyOf(seen.epochs, seen.epochs.length + 1);
      epochs[seen.epochs.length] = epoch;
      if (READERS.compareAndSet(this, seen, new Readers(epochs, epoch))) {
        return epoch;
      }
    }
  }

  void leave(long epoch) {
    while (true) {
      Readers seen = readers;
      long[] epochs = new long[seen.epochs.length - 1];
      for (int i = 0; i < epochs.length; i++) {
        epochs[i] = seen.epochs[seen.epochs[i] < epoch ? i : i + 1];
      }
      if (READERS.compareAndSet(this, seen, new Readers(epochs, seen.lastIssued))) {
        return;
      }
    }
  }
}
