package org.bankbench.toolkit.userbank.compile;

/** The sources compile, but no class is clearly the bank or lock that is meant. */
public final class AmbiguousSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  AmbiguousSolutionException(String message) {
    super(message);
  }
}
