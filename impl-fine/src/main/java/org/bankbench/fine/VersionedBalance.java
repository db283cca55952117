package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bankbench.fine.ReaderRegistry.Readers;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LockableBalance} that also knows what it held when each reader in progress began.
 *
 * <p>The latest old balance is kept in a field, so with one reader at a time nothing is allocated.
 * If a reader still needs that field when a newer reader's balance replaces it, it moves to an
 * array. That has at most one balance for each reader, however long a reader stalls.
 */
final class VersionedBalance extends LockableBalance {
  /** {@code balances[i]} is for the reader {@code epochs[i]}. There can be fewer balances. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record OlderVersions(long[] epochs, long[] balances) {}

  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final VarHandle SAVED = Handles.field(LOOKUP, "saved", long.class);
  private static final VarHandle SAVED_FOR = Handles.field(LOOKUP, "savedFor", long.class);
  private static final VarHandle WRITES = Handles.field(LOOKUP, "writes", int.class);

  // Only the holder of the lock writes these fields, in this order, and before the balance. Readers
  // go the opposite way, so release stores are enough, and save a fence each.

  private volatile @Nullable OlderVersions older;

  /** The balance for each reader up to {@code savedFor} that is not in {@code older}. */
  private volatile long saved;

  /** The newest epoch for which a balance has been saved. */
  private volatile long savedFor;

  private volatile int writes;

  /** Call this with all of an operation's locks held, before changing the balance. */
  void beforeWrite(Readers readers) {
    if (savedFor < readers.newest) {
      save(readers);
    }
    WRITES.setRelease(this, writes + 1);
  }

  /** Returns the number of writes so far, modulo 2^32. */
  int writes() {
    return writes;
  }

  /**
   * Returns the balance as it was when this reader entered. It waits for a writer that began before
   * then. It waits for a later one only until that has all its locks and has saved the balance.
   */
  long readAsOf(long epoch) {
    for (int round = 0; ; round = Backoff.pause(round)) {
      // The word first: a writer saves before it writes, so a word that is too new shows below.
      long balance = tryRead();
      if (savedFor >= epoch) {
        return savedBalance(epoch);
      }
      if (balance >= 0) {
        return balance;
      }
    }
  }

  private long savedBalance(long epoch) {
    // In this order: if "saved" is already a newer reader's, ours was moved to "older" before.
    long latest = saved;
    OlderVersions versions = older;
    if (versions == null) {
      return latest;
    }
    int place = Arrays.binarySearch(versions.epochs(), 0, versions.balances().length, epoch);
    return place >= 0 ? versions.balances()[place] : latest;
  }

  private void save(Readers readers) {
    if (readers.epochs[0] <= savedFor) {
      older = versionsStillRead(readers.epochs);
    } else if (older != null) {
      older = null;
    }
    SAVED.setRelease(this, lockedBalance());
    SAVED_FOR.setRelease(this, readers.newest);
  }

  private OlderVersions versionsStillRead(long[] epochs) {
    int count = 0;
    while (epochs[count] <= savedFor) {
      count++;
    }
    long[] balances = new long[count];
    for (int i = 0; i < count; i++) {
      balances[i] = savedBalance(epochs[i]);
    }
    return new OlderVersions(epochs, balances);
  }
}
