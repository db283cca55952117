package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * One account, alone in its cache line, so it ignores the index that it is called with. Threads on
 * different accounts never fight over a line, but few accounts fit in a cache. An object and not an
 * array element, which would be checked for range at every access.
 */
sealed class PaddedBalance extends Padded implements LockableBalances {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final VarHandle QUEUE = Handles.field(MethodHandles.lookup(), "queue", Lock.class);

  private volatile long word;
  private volatile boolean reserved;
  private volatile @Nullable Lock queue;

  @Override
  public final long getVolatile(int index) {
    return word;
  }

  @Override
  public final void setRelease(int index, long update) {
    WORD.setRelease(this, update);
  }

  @Override
  public final boolean compareAndSet(int index, long expected, long update) {
    return WORD.compareAndSet(this, expected, update);
  }

  @Override
  public final boolean isReserved(int index) {
    return reserved;
  }

  @Override
  public final void setReserved(int index, boolean reserved) {
    this.reserved = reserved;
  }

  @Override
  public final Lock queue(int index) {
    Lock existing;
    while ((existing = queue) == null) {
      QUEUE.compareAndSet(this, null, new ReentrantLock(true));
    }
    return existing;
  }

  /** The versions lie beside the word. */
  static final class Versioned extends PaddedBalance implements VersionedBalances {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final VarHandle SAVED = Handles.field(LOOKUP, "saved", long.class);
    private static final VarHandle SAVED_FOR = Handles.field(LOOKUP, "savedFor", long.class);
    private static final VarHandle WRITES = Handles.field(LOOKUP, "writes", int.class);

    private volatile long savedFor;
    private volatile long saved;
    private volatile @Nullable OlderVersions older;
    private volatile int writes;

    @Override
    public long nextWord(int index, long word, long balance) {
      WRITES.setRelease(this, writes + 1);
      return balance;
    }

    @Override
    public int writes(int index) {
      return writes;
    }

    @Override
    public long savedFor(int index) {
      return savedFor;
    }

    @Override
    public long saved(int index) {
      return saved;
    }

    @Override
    public void setSaved(int index, long balance, long epoch) {
      SAVED.setRelease(this, balance);
      SAVED_FOR.setRelease(this, epoch);
    }

    @Override
    public @Nullable OlderVersions older(int index) {
      return older;
    }

    @Override
    public void setOlder(int index, @Nullable OlderVersions versions) {
      older = versions;
    }
  }
}
