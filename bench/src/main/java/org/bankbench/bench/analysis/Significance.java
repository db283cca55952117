package org.bankbench.bench.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Which of many ratios differ from 1 by more than luck explains. Judged one by one, one in twenty
 * would by luck alone, so each rule here judges a whole family at once.
 *
 * @param largestPValue of the ratios that count; negative if none does
 */
record Significance(double largestPValue) {
  static final double LEVEL = 0.05;

  /** Holm's rule (1979): the chance of any false finding is at most {@link #LEVEL}. */
  static Significance ofChanges(List<Ratio> changes) {
    double[] sorted = sortedPValues(changes);
    int found = 0;
    while (found < sorted.length && sorted[found] <= LEVEL / (sorted.length - found)) {
      found++;
    }
    return new Significance(found == 0 ? -1 : sorted[found - 1]);
  }

  /**
   * Judges the leads of the highest score over its rivals, from the least sure on. The n-th must
   * pass {@link #LEVEL} / n², since any of n + 1 equal subjects might have come first, and they
   * form up to n² pairs. Once a lead passes, so do all that are surer.
   */
  static Significance ofLeads(List<Ratio> leads) {
    double[] sorted = sortedPValues(leads);
    return stepUp(sorted, index -> LEVEL / Math.pow(sorted.length - index, 2));
  }

  /**
   * The two-stage rule of Benjamini, Krieger and Yekutieli (2006): on average at most {@link
   * #LEVEL} of the findings are false, and among equal subjects that is the chance of any. The
   * first stage only estimates how many pairs are equal.
   *
   * @param all how many pairs there are, of which {@code pairs} may be only some
   */
  static Significance ofPairs(List<Ratio> pairs, long all) {
    double[] sorted = sortedPValues(pairs);
    double level = LEVEL / (1 + LEVEL);
    double surely = stepUp(sorted, index -> level * (index + 1) / all).largestPValue;
    long equal = all - Arrays.stream(sorted).filter(p -> p <= surely).count();
    // However few are equal, a verdict needs an interval that leaves out 1.
    return stepUp(sorted, index -> Math.min(LEVEL, level * (index + 1) / equal));
  }

  boolean holdsFor(Ratio ratio) {
    return ratio.pValue() <= largestPValue;
  }

  private static Significance stepUp(double[] sorted, IntToDoubleFunction limit) {
    for (int index = sorted.length - 1; index >= 0; index--) {
      if (sorted[index] <= limit.applyAsDouble(index)) {
        return new Significance(sorted[index]);
      }
    }
    return new Significance(-1);
  }

  private static double[] sortedPValues(List<Ratio> ratios) {
    return ratios.stream().filter(Ratio::hasError).mapToDouble(Ratio::pValue).sorted().toArray();
  }
}
