package org.bankbench.rtm;

/** How operations and their attempts end. An operation is one commit or one fallback. */
public enum RtmEvent {
  /** An operation finished in a hardware transaction. */
  COMMIT,
  /** An operation finished on its fallback. */
  FALLBACK,
  /** An abort whose cause is {@link AbortCause#EXPLICIT}. */
  ABORT_EXPLICIT,
  /** An abort whose cause is {@link AbortCause#CAPACITY}. */
  ABORT_CAPACITY,
  /** An abort whose cause is {@link AbortCause#CONFLICT}. */
  ABORT_CONFLICT,
  /** An abort whose cause is {@link AbortCause#OTHER} or {@link AbortCause#DEBUG}. */
  ABORT_OTHER;

  /** Returns the event for an abort status. */
  public static RtmEvent ofAbort(int status) {
    return switch (AbortCause.of(status)) {
      case EXPLICIT -> ABORT_EXPLICIT;
      case CAPACITY -> ABORT_CAPACITY;
      case CONFLICT -> ABORT_CONFLICT;
      case DEBUG, OTHER -> ABORT_OTHER;
    };
  }
}
