package org.bankbench.check.harness;

import java.util.stream.Stream;

/** The checker itself has failed, which says nothing about the bank or lock. */
public final class CheckerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CheckerException(Throwable thrown) {
    super(
        Excerpt.ofLine(
            thrown
                + Stream.of(thrown.getStackTrace()).findFirst().map(it -> " at " + it).orElse("")),
        thrown);
  }
}
