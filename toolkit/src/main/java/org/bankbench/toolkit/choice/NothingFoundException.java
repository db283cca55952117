package org.bankbench.toolkit.choice;

import org.bankbench.toolkit.BadInputException;

/** A class path holds no bank and no lock, as most modules of a large project do not. */
public final class NothingFoundException extends BadInputException {
  private static final long serialVersionUID = 1;

  private final String finding;

  NothingFoundException(String finding) {
    super(finding + "; put your own classes first on the class path, or name one with --class");
    this.finding = finding;
  }

  /** Returns the message without its advice, which is for the command line. */
  public String finding() {
    return finding;
  }
}
