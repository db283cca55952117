package org.bankbench.fine;

import java.util.Arrays;
import org.bankbench.fine.ReaderRegistry.Readers;
import org.bankbench.support.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * {@link LockableBalances} that also know what they held when each reader in progress began.
 *
 * <p>An account's latest old balance has a place of its own, so with one reader at a time nothing
 * is allocated. If a reader still needs it when a newer reader's balance replaces it, it moves to
 * {@link OlderVersions}. Those have at most one balance for each reader, however long it stalls.
 *
 * <p>Only the holder of an account's lock writes its versions: {@link #older}, {@link #saved},
 * {@link #savedFor} and the word, in this order. Readers go the opposite way, so release stores are
 * enough, and save a fence each.
 */
interface VersionedBalances extends LockableBalances {
  /** {@code balances[i]} is for the reader {@code epochs[i]}. There can be fewer balances. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record OlderVersions(long[] epochs, long[] balances) {}

  /**
   * Returns a count, modulo 2^32, that {@link #nextWord} raises before an account can show the same
   * word again. So if word and count are as they were, the account has not been written.
   */
  int writes(int index);

  /** Returns the newest epoch for which a balance has been saved. */
  long savedFor(int index);

  /** Returns the balance for each reader up to {@link #savedFor} that is not in {@link #older}. */
  long saved(int index);

  /** Sets {@link #saved} and then {@link #savedFor}, with release stores. */
  void setSaved(int index, long balance, long epoch);

  @Nullable OlderVersions older(int index);

  void setOlder(int index, @Nullable OlderVersions versions);

  /** Call this with all of an operation's locks held, before changing the balance. */
  default void beforeWrite(int index, Readers readers) {
    // With no reader, a write does not even look at the versions, which may be a cache miss away.
    if (readers.newest != 0 && savedFor(index) < readers.newest) {
      save(index, readers);
    }
  }

  /**
   * Returns the balance as it was when this reader entered. It waits for a writer that began before
   * then. It waits for a later one only until that has all its locks and has saved the balance.
   */
  default long readAsOf(int index, long epoch) {
    for (int round = 0; ; round = Backoff.pause(round)) {
      // The word first: a writer saves before it writes, so a word that is too new shows below.
      long word = getVolatile(index);
      if (savedFor(index) >= epoch) {
        return savedBalance(index, epoch);
      }
      if (word >= 0) {
        return balanceIn(word);
      }
    }
  }

  private long savedBalance(int index, long epoch) {
    // In this order: if "saved" is already a newer reader's, ours was moved to "older" before.
    long latest = saved(index);
    OlderVersions versions = older(index);
    if (versions == null) {
      return latest;
    }
    int place = Arrays.binarySearch(versions.epochs(), 0, versions.balances().length, epoch);
    return place >= 0 ? versions.balances()[place] : latest;
  }

  private void save(int index, Readers readers) {
    if (readers.epochs[0] <= savedFor(index)) {
      setOlder(index, versionsStillRead(index, readers.epochs));
    } else if (older(index) != null) {
      setOlder(index, null);
    }
    setSaved(index, balanceIn(lockedWord(index)), readers.newest);
  }

  private OlderVersions versionsStillRead(int index, long[] epochs) {
    int count = 0;
    while (epochs[count] <= savedFor(index)) {
      count++;
    }
    long[] balances = new long[count];
    for (int i = 0; i < count; i++) {
      balances[i] = savedBalance(index, epochs[i]);
    }
    return new OlderVersions(epochs, balances);
  }
}
