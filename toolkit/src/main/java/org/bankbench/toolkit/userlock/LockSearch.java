package org.bankbench.toolkit.userlock;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.bankbench.toolkit.userbank.compile.ClassSearch;

/** Finds the lock among the user's classes. */
public final class LockSearch extends ClassSearch<LockSearch.LockClass> {
  private static final Set<String> NAMES = Set.of("lock", "unlock");

  /**
   * The class that is the user's lock.
   *
   * @param furtherMethods its public methods that are never called
   */
  public record LockClass(String binaryName, String simpleName, List<String> furtherMethods) {}

  private final String fileName;

  /** A lock is often built from others. The one that is named like its file is the one meant. */
  public LockSearch(String fileName) {
    this.fileName = fileName;
  }

  @Override
  protected List<String> lacks(Class<?> type) {
    List<String> lacks = new ArrayList<>();
    if (Modifier.isPrivate(type.getModifiers())
        || Stream.of(type.getDeclaredConstructors())
            .noneMatch(
                it -> it.getParameterCount() == 0 && !Modifier.isPrivate(it.getModifiers()))) {
      lacks.add("a public constructor without parameters");
    }
    Method lock = LockMethods.lockOf(type).orElse(null);
    if (lock == null) {
      lacks.add("a public lock() without parameters");
    } else if (LockMethods.of(type).isEmpty()) {
      Class<?> token = lock.getReturnType();
      lacks.add("a public unlock(" + (token == void.class ? "" : token.getSimpleName()) + ")");
    }
    return lacks;
  }

  @Override
  protected boolean isNearMiss(Class<?> type, List<String> lacks) {
    return type.getSimpleName().endsWith("Lock")
        || Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
            .anyMatch(method -> NAMES.contains(method.getName()));
  }

  @Override
  protected boolean isPreferred(Class<?> type) {
    return fileName.startsWith(type.getSimpleName() + ".");
  }

  @Override
  protected String wanted() {
    return "a class with lock(), unlock() and a constructor without parameters";
  }

  @Override
  protected LockClass describe(Class<?> type) {
    LockMethods called = LockMethods.of(type).orElseThrow();
    List<String> further =
        publicMethods(
            type,
            it -> !it.equals(called.lock()) && !it.equals(called.unlock()) && isAnOperation(it));
    return new LockClass(type.getName(), type.getSimpleName(), further);
  }

  /** Of what a class inherits from the JDK, only the ways to lock are worth naming. */
  private static boolean isAnOperation(Method method) {
    return method.getDeclaringClass().getModule().isNamed()
        ? declares(Lock.class, method)
        : !declares(Object.class, method);
  }

  private static boolean declares(Class<?> type, Method method) {
    return Stream.of(type.getMethods()).anyMatch(it -> signature(it).equals(signature(method)));
  }
}
