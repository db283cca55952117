package org.bankbench.support;

/**
 * Puts 128 bytes in front of a subclass's fields, so that two such objects never have fields in one
 * cache line. The JVM lays out a superclass's fields first; {@code @Contended} would need a flag.
 */
@SuppressWarnings("unused")
public abstract class Padded {
  // Fills the gap behind the object header, where the JVM would otherwise put a subclass's field.
  private int gap;
  private long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14;

  protected Padded() {}
}
