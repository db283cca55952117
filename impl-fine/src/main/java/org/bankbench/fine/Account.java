package org.bankbench.fine;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.bankbench.support.Padded;

/**
 * An account of a {@link FineBank}. Padded, so that threads on neighbouring accounts do not fight
 * over a cache line.
 *
 * <p>In {@code fine}, its read lock and write lock are the same lock. In {@code fine-rw} they are
 * the two sides of a {@link ReadWriteLock}, so readers do not wait for each other. Each reader
 * still writes the lock's count of readers, so their cores fight over its cache line.
 */
final class Account extends Padded {
  final Lock readLock;
  final Lock writeLock;

  /** Read under either lock, and written under {@code writeLock}. */
  long balance;

  Account(Lock lock) {
    readLock = lock;
    writeLock = lock;
  }

  Account(ReadWriteLock lock) {
    readLock = lock.readLock();
    writeLock = lock.writeLock();
  }
}
