package org.bankbench.bench.suites.banks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;

/**
 * One thread's count of its finished calls, which a {@link Window} reads while the thread works.
 * Padded, because the garbage collector may put two workers side by side.
 */
abstract class CountingWorker extends Padded {
  private static final VarHandle FINISHED =
      Handles.field(MethodHandles.lookup(), "finished", long.class);

  /** Written by the worker alone. Opaque mode keeps the compiler from deferring the store. */
  private long finished;

  /** Called by the worker after each call. */
  final void countCall() {
    FINISHED.setOpaque(this, finished + 1);
  }

  /** Returns how many calls have ended; any thread may ask. */
  final long finished() {
    return (long) FINISHED.getOpaque(this);
  }
}
