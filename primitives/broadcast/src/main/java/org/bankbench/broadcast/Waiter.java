package org.bankbench.broadcast;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/** One wait. Once it is over, whether woken or abandoned, it refers to nothing. */
final class Waiter {
  private static final VarHandle WAKE_UP =
      Handles.field(MethodHandles.lookup(), "wakeUp", Runnable.class);

  /**
   * Cleared by the waker or by the owner. If they race, the owner gets a harmless late wake-up.
   * Volatile would put two more fences into every wait; enlisting and unparking have their own.
   */
  @SuppressWarnings("UnusedVariable") // Read through WAKE_UP.
  private @Nullable Runnable wakeUp;

  /** The action runs on the waking thread, and so must be short and must not block. */
  Waiter(Runnable wakeUp) {
    this.wakeUp = wakeUp;
  }

  boolean isWaiting() {
    return (Runnable) WAKE_UP.getAcquire(this) != null;
  }

  void wake() {
    Runnable action = (Runnable) WAKE_UP.getAcquire(this);
    if (action != null) {
      WAKE_UP.setRelease(this, (Runnable) null);
      action.run();
    }
  }

  void abandon() {
    WAKE_UP.setRelease(this, (Runnable) null);
  }

  /** Calls {@code takeBack} if the future ends before this is woken, as on a cancel or timeout. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action cannot fail.
  void abandonIfEndedEarly(CompletableFuture<?> future, Consumer<Waiter> takeBack) {
    future.whenComplete(
        (_, _) -> {
          if (isWaiting()) {
            takeBack.accept(this);
          }
        });
  }
}
