package org.bankbench.stm;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.TxnThreadLocal;
import org.multiverse.api.callables.TxnLongCallable;

/**
 * Multiverse gives every thread object pools of over 400 kB, so a few thousand virtual threads
 * would fill the heap. They borrow one of a few pools for each transaction instead.
 */
final class MultiversePools {
  private static final Semaphore LOANS =
      new Semaphore(4 * Runtime.getRuntime().availableProcessors());
  private static final Deque<Object> IDLE = new ConcurrentLinkedDeque<>();

  private MultiversePools() {}

  static long execute(TxnExecutor executor, TxnLongCallable body) {
    if (!Thread.currentThread().isVirtual()) {
      return executor.execute(body);
    }
    TxnThreadLocal.Container container = TxnThreadLocal.getThreadLocalTxnContainer();
    LOANS.acquireUninterruptibly();
    // If no pool is idle, the executor makes one.
    container.txPool = IDLE.pollFirst();
    try {
      return executor.execute(body);
    } finally {
      if (container.txPool != null) {
        IDLE.addFirst(container.txPool);
        container.txPool = null;
      }
      LOANS.release();
    }
  }
}
