package org.bankbench.course.exam;

import java.util.Locale;

/** How a submission fared as a whole. */
public enum ExamOutcome {
  PASSED,
  FAILED,
  /** No fault was found, but some check could not run in full on this machine. */
  INCOMPLETE,
  /** The sources do not compile, or hold no bank. */
  DOES_NOT_COMPILE,
  /** No file or class is clearly the solution, so it gets no points, and no zero either. */
  UNCLEAR,
  /** Nothing could be taken from it: no sources, or a zip that is damaged or unsafe. */
  REFUSED,
  /** The grader failed, through no known fault of the student. */
  ERROR;

  /** Returns the name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
