package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.BankRules;
import org.bankbench.support.PaddedLong;
import org.jspecify.annotations.Nullable;

/**
 * All of a bank's accounts in one array. Eight share a cache line, which is a loss while threads
 * often meet there, and a gain once padded accounts no longer fit in the cache.
 */
sealed class PackedBalances implements LockableBalances {
  private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);

  /** Unused longs at both ends. They keep accounts off the array's length, which all calls read. */
  private static final int MARGIN = 16;

  final int size;
  private final long[] words;

  /** A bit for each account. */
  private final AtomicLongArray reserved;

  /** How many bits are set. It is nearly always 0, and then no call needs to look at them. */
  private final PaddedLong reservations = PaddedLong.zero();

  private final Map<Integer, Lock> queues = new ConcurrentHashMap<>();

  PackedBalances(int size) {
    this.size = size;
    words = newLongs(size);
    reserved = new AtomicLongArray(Math.ceilDiv(size, Long.SIZE));
  }

  @Override
  public final long getVolatile(int index) {
    return (long) LONGS.getVolatile(words, MARGIN + index);
  }

  @Override
  public final void setRelease(int index, long word) {
    LONGS.setRelease(words, MARGIN + index, word);
  }

  @Override
  public final boolean compareAndSet(int index, long word, long update) {
    return LONGS.compareAndSet(words, MARGIN + index, word, update);
  }

  @Override
  public final boolean isReserved(int index) {
    return reservations.getVolatile() != 0 && (reserved.get(index / Long.SIZE) & bit(index)) != 0;
  }

  @Override
  public final void setReserved(int index, boolean isReserved) {
    reserved.addAndGet(index / Long.SIZE, isReserved ? bit(index) : -bit(index));
    reservations.add(isReserved ? 1 : -1);
  }

  @Override
  public final Lock queue(int index) {
    Lock existing;
    while ((existing = queues.get(index)) == null) {
      queues.putIfAbsent(index, new ReentrantLock(true));
    }
    return existing;
  }

  private static long bit(int index) {
    return 1L << (index % Long.SIZE);
  }

  private static long[] newLongs(int size) {
    return new long[Math.addExact(size, 2 * MARGIN)];
  }

  /** Each kind of version has an array of its own, so a call fetches only those that it needs. */
  static final class Versioned extends PackedBalances implements VersionedBalances {
    // A balance needs 50 bits. Those between it and the lock count the account's writes, since a
    // count outside the word would cost every write a second cache miss.
    private static final long ONE_WRITE = 1L << 50;
    private static final long BALANCE_BITS = ONE_WRITE - 1;
    private static final long WRITES_BITS = Long.MAX_VALUE & ~BALANCE_BITS;

    /** A total takes so many accounts at a time. Their sum cannot overflow. */
    static final int BLOCK = 256;

    private static final long NO_SUM = -1;

    /** How often any account's count has started again at 0. Any writer adds to it. */
    private final PaddedLong wraps = PaddedLong.zero();

    private final long[] savedFor;
    private final long[] saved;
    private final AtomicReferenceArray<@Nullable OlderVersions> older;

    Versioned(int size) {
      super(size);
      savedFor = newLongs(size);
      saved = newLongs(size);
      older = new AtomicReferenceArray<>(size);
    }

    @Override
    public long balanceIn(long word) {
      return word & BALANCE_BITS;
    }

    @Override
    public long nextWord(int index, long word, long balance) {
      long writes = (word + ONE_WRITE) & WRITES_BITS;
      if (writes == 0) {
        wraps.add(1);
      }
      return writes | balance;
    }

    @Override
    public int writes(int index) {
      return (int) wraps.getVolatile();
    }

    @Override
    public long savedFor(int index) {
      return (long) LONGS.getVolatile(savedFor, MARGIN + index);
    }

    @Override
    public long saved(int index) {
      return (long) LONGS.getVolatile(saved, MARGIN + index);
    }

    @Override
    public void setSaved(int index, long balance, long epoch) {
      LONGS.setRelease(saved, MARGIN + index, balance);
      LONGS.setRelease(savedFor, MARGIN + index, epoch);
    }

    @Override
    public @Nullable OlderVersions older(int index) {
      return older.get(index);
    }

    @Override
    public void setOlder(int index, @Nullable OlderVersions versions) {
      older.set(index, versions);
    }

    /** Returns the sum of {@link #readAsOf} over all accounts. */
    long totalAsOf(long epoch) {
      VarHandle.fullFence(); // The plain loads below must come after the reader has entered.
      long total = 0;
      for (int from = 0; from < size; from += BLOCK) {
        int to = Math.min(size, from + BLOCK);
        long sum = sumIfUnwritten(from, to, epoch);
        if (sum == NO_SUM) {
          sum = 0;
          for (int index = from; index < to; index++) {
            sum += readAsOf(index, epoch);
          }
        }
        total = BankRules.addToTotal(total, sum);
      }
      return total;
    }

    /**
     * The common case of {@link #readAsOf}, in its order, for a block: no account is locked or has
     * a balance saved for this reader. The loads race with writers on purpose. They are plain, and
     * the loops have no branch, so that the compiler can use vector instructions.
     */
    private long sumIfUnwritten(int from, int to, long epoch) {
      long[] words = super.words;
      long sum = 0;
      long signs = 0;
      for (int i = MARGIN + from; i < MARGIN + to; i++) {
        long word = words[i];
        sum += word & BALANCE_BITS;
        signs |= word;
      }
      VarHandle.acquireFence();
      for (int i = MARGIN + from; i < MARGIN + to; i++) {
        signs |= epoch - 1 - savedFor[i];
      }
      return signs < 0 ? NO_SUM : sum;
    }
  }
}
