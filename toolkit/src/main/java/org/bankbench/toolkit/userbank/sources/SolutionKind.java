package org.bankbench.toolkit.userbank.sources;

import java.util.Locale;

/** What to look for in the user's files. */
public enum SolutionKind {
  BANK,
  LOCK;

  /** Returns the word for it in a message. */
  public String noun() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Says whether a source seems to hold one, judging by its text without compiling it. */
  boolean seemsIn(Source source) {
    return this == BANK ? source.looksLikeBank() : source.looksLikeLock();
  }
}
