package org.bankbench.toolkit;

import org.jspecify.annotations.Nullable;

/**
 * The user's input is wrong. The message is the cause and how to mend it, in one line unless it
 * quotes a compiler. The command exits with code 2.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
