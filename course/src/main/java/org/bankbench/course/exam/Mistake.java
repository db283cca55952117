package org.bankbench.course.exam;

import org.bankbench.check.VerdictText;
import org.bankbench.check.model.Failure;

/**
 * Something that a student got wrong.
 *
 * @param kind the same word for all who made this mistake
 * @param rule what should have held
 * @param explanation whole lines, with the counterexample and the mend
 */
public record Mistake(String kind, String rule, String explanation) {
  static Mistake of(Failure failure) {
    return new Mistake(
        failure.rule().label(), failure.rule().statement(), VerdictText.explain(failure));
  }
}
