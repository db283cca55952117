package org.bankbench.bench.analysis;

import java.util.List;
import org.bankbench.bench.plan.Labelled;

/** How many times as fast one subject is as another, at one scenario and thread count. */
public record Pair(Score subject, Score other, Estimate ratio, Verdict verdict) {
  /** A difference of less than this share makes no winner. */
  public static final double SAME_WITHIN = 0.05;

  /** Says whether this is the pair of two subjects, and the first is the faster. */
  public boolean isWin(String winner, String loser) {
    List<String> names = List.of(subject.subject(), other.subject());
    return (verdict == Verdict.FASTER && names.equals(List.of(winner, loser)))
        || (verdict == Verdict.SLOWER && names.equals(List.of(loser, winner)));
  }

  /** What the ratio and its noise allow one to say. */
  public enum Verdict implements Labelled {
    FASTER,
    SLOWER,
    /** Surely within {@link #SAME_WITHIN}, even if one is surely a little ahead. */
    SAME,
    /** Too noisy to tell, or disturbed. That is no tie: the difference may be large. */
    UNDECIDED;

    static Verdict of(Ratio ratio, boolean significant) {
      if (ratio.isWithin(SAME_WITHIN)) {
        return SAME;
      }
      if (!significant) {
        return UNDECIDED;
      }
      return ratio.value() > 1 ? FASTER : SLOWER;
    }
  }
}
