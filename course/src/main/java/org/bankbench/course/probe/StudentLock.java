package org.bankbench.course.probe;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** The student's lock, which is compiled only when it is graded and so is called by reflection. */
final class StudentLock {
  private final Object lock;

  /** Makes an instance of a class of the package {@code assignment}. */
  StudentLock(String simpleName, Class<?>[] parameters, Object... arguments)
      throws ReflectiveOperationException {
    Constructor<?> constructor = type(simpleName).getDeclaredConstructor(parameters);
    constructor.setAccessible(true);
    lock = constructor.newInstance(arguments);
  }

  static Class<?> type(String simpleName) throws ClassNotFoundException {
    return Class.forName("assignment." + simpleName);
  }

  void lock() {
    call("lock");
  }

  void unlock() {
    call("unlock");
  }

  private void call(String name) {
    try {
      Method method = find(lock.getClass(), name);
      method.setAccessible(true);
      method.invoke(lock);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + name + "()", e);
    }
  }

  private static Method find(Class<?> type, String name) throws NoSuchMethodException {
    try {
      return type.getMethod(name);
    } catch (NoSuchMethodException notPublic) {
      return type.getDeclaredMethod(name);
    }
  }
}
