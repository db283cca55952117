package org.bankbench.simulator.standins;

import java.util.Optional;

/** The loader of native-rtm's C library, which a simulation does without. */
public final class RtmLibrary {
  public static final Optional<String> PROBLEM = Optional.empty();

  private RtmLibrary() {}
}
