package org.bankbench.bench.plan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the things compared.
 *
 * @param name what results call it
 * @param implementation the registered name of the bank, lock or channel
 * @param hardwareAttempts the bank's limit on hardware attempts, if not its default
 * @param bankFile where the bank or lock comes from, if it is the user's own. The name is a key of
 *     {@code results.json}, so it also serves for locks.
 */
public record Subject(
    String name,
    String implementation,
    @Nullable Integer hardwareAttempts,
    @Nullable UserFile bankFile)
    implements Serializable {

  public static Subject named(String name) {
    return new Subject(name, name, null, null);
  }

  /** Returns the user's own bank or lock, numbered if one of {@code others} has its name. */
  public static Subject usersOwn(String implementation, UserFile file, List<Subject> others) {
    long namesakes = others.stream().filter(it -> it.implementation.equals(implementation)).count();
    String name = namesakes == 0 ? implementation : implementation + "#" + (namesakes + 1);
    return new Subject(name, implementation, null, file);
  }
}
