package org.bankbench.toolkit;

/** The release of bankbench. */
public final class Version {
  /** As in the POM. */
  public static final String NUMBER = "1.0.0";

  private Version() {}
}
