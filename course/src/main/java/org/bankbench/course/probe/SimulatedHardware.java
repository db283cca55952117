package org.bankbench.course.probe;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The assignment's {@code Hardware}, with a script for what {@code begin} returns. It only tracks
 * who is in a transaction: it isolates nothing and cannot roll back, so an abort ends the call.
 */
final class SimulatedHardware implements InvocationHandler {
  static final int STARTED = -1;

  /** Unwinds a call that aborted its transaction. The lock is of no use afterwards. */
  static final class Aborted extends Error {
    private static final long serialVersionUID = 1;
  }

  private final Set<Thread> inTransaction = ConcurrentHashMap.newKeySet();

  /** Replaced by the probe as its script goes on. */
  private volatile IntSupplier begin = () -> STARTED;

  /** Returns a new lock of the student's that uses this hardware. */
  StudentLock newLock() throws ReflectiveOperationException {
    Class<?>[] hardware = {StudentLock.type("Hardware")};
    return new StudentLock(
        "Elision", hardware, Proxy.newProxyInstance(hardware[0].getClassLoader(), hardware, this));
  }

  void onBegin(IntSupplier status) {
    begin = status;
  }

  /** Says whether the calling thread has a transaction open. */
  boolean isOpen() {
    return inTransaction.contains(Thread.currentThread());
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
    return switch (method.getName()) {
      case "begin" -> {
        int status = begin.getAsInt();
        if (status == STARTED) {
          inTransaction.add(Thread.currentThread());
        }
        yield status;
      }
      case "end" -> inTransaction.remove(Thread.currentThread());
      case "abort" -> {
        if (inTransaction.remove(Thread.currentThread())) {
          throw new Aborted();
        }
        yield null;
      }
      default -> throw new UnsupportedOperationException(method.getName());
    };
  }
}
