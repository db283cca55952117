package org.bankbench.course.assignment;

import java.util.Locale;

/** What a rubric gives points for: the assignment's own rule, and the layers of a check. */
public enum Criterion {
  CONTRACT,
  OWN_RULE,
  LINEARIZABILITY,
  STRESS,
  MEMORY_MODEL;

  /** Returns the name used in rubrics and in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
