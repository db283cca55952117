package org.bankbench.bench.measure.process;

import org.bankbench.bench.results.PointStatus;

/** A fork that gave no score for the point whose turn it was, and why. */
public final class ForkFailure extends Exception {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_NOTE = 300;

  /** What happened, and the status that the point gets for it. */
  public enum FailureMode {
    WRONG_RESULT(PointStatus.INVALID),
    /** In a shared fork, the cause may be any of its points, or their memory taken together. */
    CRASH(PointStatus.INVALID),
    HANG(PointStatus.TIMEOUT),
    /** Somebody else ended the JVM. That says nothing of the subject, which is measured again. */
    KILLED(PointStatus.OK);

    public final PointStatus status;

    FailureMode(PointStatus status) {
      this.status = status;
    }
  }

  public final FailureMode kind;
  public final String note;

  public ForkFailure(FailureMode kind, String why) {
    super(why);
    this.kind = kind;
    String line = why.replaceAll("\\p{Cc}+", " ");
    note = line.substring(0, Math.min(line.length(), LONGEST_NOTE));
  }
}
