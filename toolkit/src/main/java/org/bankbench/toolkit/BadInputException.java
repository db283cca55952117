package org.bankbench.toolkit;

import org.jspecify.annotations.Nullable;

/** The user's input is wrong. The message is one line with the cause and the mend; exit code 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
