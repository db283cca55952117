package org.bankbench.coarse;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.bankbench.support.Backoff;
import org.bankbench.support.Spin;
import org.bankbench.support.Unchecked;
import org.jspecify.annotations.Nullable;

/**
 * A request to a {@link Combiner}: an operation, and later what came of it.
 *
 * <p>No wake-up is lost: the caller writes {@code sleeper} and then reads {@code done}, and the
 * holder writes {@code done} and then reads {@code sleeper}. So one sees the other's write.
 */
final class PendingCall<T> {
  /** About what it costs to park and be woken, so a shorter wait is not worth a sleep. */
  private static final long POLLING_NANOS = 20_000;

  private final Supplier<T> operation;

  /** Written by the caller, before the CAS that publishes the request. */
  @Nullable PendingCall<?> next;

  /** Only for the holder, to list the callers that it must wake. */
  @Nullable PendingCall<?> nextAsleep;

  // Written by the holder of the lock, and published by "done".
  private @Nullable T result;
  private @Nullable Throwable thrown;
  private volatile boolean done;

  /** Written by the caller, before it parks. */
  private volatile @Nullable Thread sleeper;

  PendingCall(Supplier<T> operation) {
    this.operation = operation;
  }

  /** Runs the operation, and says whether its caller needs a {@link #wake}. */
  boolean serve() {
    try {
      result = operation.get();
    } catch (Throwable t) {
      // It is meant for the caller. Thrown here, it would also leave other requests unserved.
      thrown = t;
    }
    done = true;
    return sleeper != null;
  }

  void wake() {
    LockSupport.unpark(sleeper);
  }

  boolean isDone() {
    return done;
  }

  /** Waits until the request is served, and reads nothing else. An interrupt stays pending. */
  void await() {
    long deadline = Spin.deadlineIn(POLLING_NANOS);
    for (int round = 0; !done && (Backoff.isSpinning(round) || !Spin.hasPassed(deadline)); ) {
      round = Backoff.pauseBriefly(round);
    }
    if (!done) {
      sleep();
    }
  }

  private void sleep() {
    boolean interrupted = false;
    sleeper = Thread.currentThread();
    while (!done) {
      LockSupport.park(this);
      // Left set, an interrupt would make every later park return at once.
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("NullAway") // An operation that did not throw has left its result.
  T outcome() {
    if (thrown != null) {
      Unchecked.rethrow(thrown);
    }
    return result;
  }
}
