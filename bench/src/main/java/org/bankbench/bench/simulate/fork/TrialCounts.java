package org.bankbench.bench.simulate.fork;

import java.util.EnumMap;
import java.util.Map;
import org.bankbench.bench.results.Metric;
import org.jspecify.annotations.Nullable;

/** What a simulated trial hands back. It is not rewritten, so both sides know the same class. */
public final class TrialCounts {
  final Map<Metric, Double> sample = new EnumMap<>(Metric.class);
  boolean race;
  boolean fallbackOnly;

  @Nullable LoadLog load;

  /** Returns null if the workers go at full speed. */
  public @Nullable LoadLog load() {
    return load;
  }

  /** Takes the metric by name, since the trial has a {@code Metric} class of its own. */
  public void put(String metric, double value) {
    sample.put(Metric.valueOf(metric), value);
  }

  public void describe(boolean race, boolean fallbackOnly) {
    this.race = race;
    this.fallbackOnly = fallbackOnly;
  }
}
