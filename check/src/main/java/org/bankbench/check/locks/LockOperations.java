package org.bankbench.check.locks;

import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.toolkit.userlock.LockAdapter;

/** The one operation that Lincheck calls on a lock. {@link LockTrace} knows its steps by name. */
public final class LockOperations {
  private final AtomicInteger inside = new AtomicInteger();
  private final LockAdapter lock = LockModelCheck.current().newLock(this);
  private final Runnable section = this::section;

  private boolean overlapped;

  /** The specification: the call returns, with no exception. */
  public static final class Specification {
    public void passThrough() {}
  }

  public void passThrough() {
    lock.runLocked(section);
  }

  /** Says whether two threads have been inside at once. */
  boolean overlapped() {
    return overlapped;
  }

  private void section() {
    if (inside.incrementAndGet() > 1) {
      overlapped = true;
    }
    inside.decrementAndGet();
  }
}
