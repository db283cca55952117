package org.bankbench.simulator.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Simulated code calls this public static method in place of another with the same parameters. A
 * receiver comes first, and may be taken as an {@code Object}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Replaces {
  /** Such as {@code java.lang.Thread.yield}. A subclass's method of that name is replaced too. */
  String[] value();
}
