package org.bankbench.bench.measure;

import org.bankbench.bench.results.Status;

/** A fork that gave no score, and why. */
final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_NOTE = 300;

  final Status status;
  final String note;

  ForkFailure(Status status, String why) {
    super(why);
    this.status = status;
    String line = why.replaceAll("\\p{Cc}+", " ");
    note = line.substring(0, Math.min(line.length(), LONGEST_NOTE));
  }
}
