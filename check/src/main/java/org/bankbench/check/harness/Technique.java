package org.bankbench.check.harness;

import org.bankbench.check.model.Layer;

/**
 * One way to carry out a layer, in a JVM of its own. Techniques are the constants of an enum, so
 * that the child finds one by name.
 *
 * @param <C> what supplies it with banks or locks
 */
public interface Technique<C extends JobContext> {
  String name();

  Class<?> getDeclaringClass();

  Layer layer();

  /** Finds the job's subject. */
  C open(Job job) throws ReflectiveOperationException;

  /** Returns if it finds nothing, or else throws a {@link Violation}. */
  void run(C context) throws Exception;
}
