package org.bankbench.bench.analysis;

import java.util.List;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.results.TimedTurn;

/**
 * The latencies of some calls, from their merged histograms.
 *
 * <p>One pause delays thousands of calls, so calls are no independent samples; batches, such as
 * forks, are. A time lies in a percentile's 95% interval if the share of calls that took longer
 * could be what the percentile says, going by how that share differs between the batches (after
 * Francisco and Fuller, 1991).
 */
public final class Latency {
  private static final double NORMAL_QUANTILE = 1.96;

  private final long calls;

  // For each latency that occurred, in ascending order.
  private final long[] nanos;
  private final float[] shareAbove;
  private final float[] halfInterval;

  Latency(List<Histogram> all) {
    List<Histogram> batches = all.stream().filter(batch -> batch.getTotalCount() > 0).toList();
    Histogram merged = new Histogram(TimedTurn.DIGITS);
    batches.forEach(merged::add);
    calls = merged.getTotalCount();
    LongStream.Builder values = LongStream.builder();
    merged.recordedValues().forEach(step -> values.add(step.getValueIteratedTo()));
    nanos = values.build().toArray();
    shareAbove = new float[nanos.length];
    halfInterval = new float[nanos.length];
    int count = batches.size();
    double factor =
        count < 2 ? 0 : Estimate.quantile(count - 1.0, 0.975) * Math.sqrt(count / (count - 1.0));
    long[] above = batches.stream().mapToLong(Histogram::getTotalCount).toArray();
    long allAbove = calls;
    for (int i = 0; i < nanos.length; i++) {
      allAbove -= merged.getCountAtValue(nanos[i]);
      double share = (double) allAbove / (double) calls;
      double squares = 0;
      for (int batch = 0; batch < count; batch++) {
        Histogram one = batches.get(batch);
        above[batch] -= nanos[i] > one.getMaxValue() ? 0 : one.getCountAtValue(nanos[i]);
        double stray = (double) above[batch] - share * (double) one.getTotalCount();
        squares += stray * stray;
      }
      shareAbove[i] = (float) share;
      halfInterval[i] = (float) (factor * Math.sqrt(squares) / (double) calls);
    }
  }

  public long calls() {
    return calls;
  }

  /** Returns {@code NaN} if there were no calls. */
  public double max() {
    return nanos.length == 0 ? Double.NaN : (double) nanos[nanos.length - 1];
  }

  /** Returns {@link Estimate#NONE} if too few calls lie beyond it. */
  public Estimate percentile(double percentile) {
    return calls < Objective.callsFor(percentile) ? Estimate.NONE : estimate(percentile);
  }

  /** Calls that are too few to meet an objective can still be enough to miss it. */
  LoadResult.Verdict against(Objective objective) {
    if (calls > 0 && estimate(objective.percentile()).low() > objective.nanos()) {
      return LoadResult.Verdict.MISSED;
    }
    return percentile(objective.percentile()).high() <= objective.nanos()
        ? LoadResult.Verdict.MET
        : LoadResult.Verdict.UNDECIDED;
  }

  private Estimate estimate(double percentile) {
    float tail = (float) (1 - percentile / 100);
    int at = 0;
    while (shareAbove[at] > tail) {
      at++;
    }
    int low = 0;
    // On a log scale, since a share cannot fall below 0.
    while (low < at && shareAbove[low] * Math.exp(-half(low, tail) / shareAbove[low]) > tail) {
      low++;
    }
    int high = nanos.length - 1;
    while (high > at && shareAbove[high - 1] + half(high - 1, tail) <= tail) {
      high--;
    }
    return new Estimate((double) nanos[at], (double) nanos[low], (double) nanos[high]);
  }

  /** It is never less than if the calls were independent, which is all that one batch can show. */
  private double half(int index, double tail) {
    double share = Math.max(tail, shareAbove[index]);
    return Math.max(
        halfInterval[index], NORMAL_QUANTILE * Math.sqrt(share * (1 - share) / (double) calls));
  }
}
