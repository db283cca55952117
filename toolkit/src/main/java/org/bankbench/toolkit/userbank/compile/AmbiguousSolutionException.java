package org.bankbench.toolkit.userbank.compile;

/** The sources compile, but any of several classes could be the bank or lock that is meant. */
public final class AmbiguousSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  AmbiguousSolutionException(String message) {
    super(message);
  }
}
