package org.bankbench.coarse;

import java.util.concurrent.locks.Lock;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;

/**
 * The sequential bank behind one lock. Each operation takes effect while it holds the lock, so at
 * most one runs at a time: simple, blocking, and never faster with more threads.
 *
 * <p>The balances are not padded. Only one thread touches them at a time, so packing them into few
 * cache lines is what serves this design best.
 */
public final class CoarseBank implements Ledger {
  private final Lock lock;
  private final SequentialBank accounts;

  CoarseBank(int accounts, Lock lock) {
    this.accounts = new SequentialBank(accounts);
    this.lock = lock;
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    acquire();
    try {
      accounts.transfer(fromIndex, toIndex, amount);
    } finally {
      lock.unlock();
    }
  }

  /** Without room on the stack for {@code unlock()}, an overflow would leave the lock held. */
  @SuppressWarnings("LockNotBeforeTry") // Each caller has the try.
  private void acquire() {
    StackReserve.ensure();
    lock.lock();
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.getNumberOfAccounts();
  }

  @Override
  public long getAmount(int index) {
    // Even a read needs the lock, or it could see half a transfer.
    acquire();
    try {
      return accounts.getAmount(index);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long getTotalAmount() {
    acquire();
    try {
      return accounts.getTotalAmount();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long deposit(int index, long amount) {
    acquire();
    try {
      return accounts.deposit(index, amount);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    acquire();
    try {
      return accounts.withdraw(index, amount);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    acquire();
    try {
      return accounts.getAmounts(indices);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void update(int[] indices, Update update) {
    acquire();
    try {
      accounts.update(indices, update);
    } finally {
      lock.unlock();
    }
  }
}
