package org.bankbench.cli;

/** What every command's exit code means. */
final class ExitCode {
  static final int FINE = 0;

  /** A check failed, a measurement failed, or a regression was found. */
  static final int FAILED = 1;

  static final int BAD_INPUT = 2;

  private ExitCode() {}
}
