package org.bankbench.cli;

import java.io.Console;

/** What progress displays need in order to rewrite one line in place. */
final class Terminal {
  static final int WIDTH = 79;
  static final String ERASE_LINE = "\r\033[K";

  private Terminal() {}

  @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again without a terminal.
  static boolean isAttached() {
    Console console = System.console();
    return console != null && console.isTerminal();
  }
}
