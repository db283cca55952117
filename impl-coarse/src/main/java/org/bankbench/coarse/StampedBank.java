package org.bankbench.coarse;

import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;

/**
 * {@link CoarseBank} on the JDK's {@link StampedLock}. Writers still run one at a time. A reader is
 * first <em>optimistic</em>: it reads with no lock, and keeps what it read if no writer held the
 * lock meanwhile. It then has written nothing, so readers on different cores do not slow each other
 * down. Otherwise it reads again under the read lock, which it shares with other readers.
 *
 * <p>An operation takes effect while it holds a lock, or at the start of an optimistic read that
 * turns out valid. Blocking.
 */
public final class StampedBank implements Ledger {
  private final StampedLock lock = new StampedLock();
  private final SequentialBank accounts;

  StampedBank(int accounts) {
    this.accounts = new SequentialBank(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.getNumberOfAccounts();
  }

  @Override
  public long getAmount(int index) {
    // As read() does, written out so that the commonest call boxes nothing.
    long stamp = lock.tryOptimisticRead();
    long balance = accounts.getAmount(index);
    return lock.validate(stamp) ? balance : readLocked(() -> accounts.getAmount(index));
  }

  @Override
  public long getTotalAmount() {
    return read(accounts::getTotalAmount);
  }

  @Override
  public long[] getAmounts(int... indices) {
    return read(() -> accounts.getAmounts(indices));
  }

  @Override
  public long deposit(int index, long amount) {
    long stamp = writeLock();
    try {
      return accounts.deposit(index, amount);
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    long stamp = writeLock();
    try {
      return accounts.withdraw(index, amount);
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    long stamp = writeLock();
    try {
      accounts.transfer(fromIndex, toIndex, amount);
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  @Override
  public void update(int[] indices, Update update) {
    long stamp = writeLock();
    try {
      accounts.update(indices, update);
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  private <T> T read(Supplier<T> reading) {
    long stamp = lock.tryOptimisticRead();
    // The stamp is 0 if a writer holds the lock now.
    if (stamp != 0) {
      try {
        T result = reading.get();
        if (lock.validate(stamp)) {
          return result;
        }
      } catch (ArithmeticException _) {
        // Money that was counted twice can overflow a total. The locked read knows if it is real.
      }
    }
    return readLocked(reading);
  }

  private <T> T readLocked(Supplier<T> reading) {
    StackReserve.ensure();
    long stamp = lock.readLock();
    try {
      return reading.get();
    } finally {
      lock.unlockRead(stamp);
    }
  }

  private long writeLock() {
    StackReserve.ensure();
    return lock.writeLock();
  }
}
