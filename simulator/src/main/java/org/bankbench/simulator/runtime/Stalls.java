package org.bankbench.simulator.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Stall;

/** The time that was lost, by site and cause. */
final class Stalls {
  private static final Cause[] CAUSES = Cause.values();

  private double[] nanos = new double[0];

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this object.
  void add(Site site, Cause cause, double lost) {
    if (lost == 0) {
      return;
    }
    int index = site.number * CAUSES.length + cause.ordinal();
    if (index >= nanos.length) {
      nanos = Arrays.copyOf(nanos, 2 * index + 1);
    }
    nanos[index] += lost;
  }

  /** Returns them by source line, as shares of so much time, the largest first. */
  List<Stall> byLine(double totalNanos) {
    List<Stall> bySite = new ArrayList<>();
    for (int index = 0; index < nanos.length; index++) {
      if (nanos[index] > 0) {
        Site site = Site.numbered(index / CAUSES.length);
        Cause cause = CAUSES[index % CAUSES.length];
        bySite.add(new Stall(site.source, site.datum, cause, nanos[index] / totalNanos));
      }
    }
    Comparator<Stall> largestFirst = Comparator.comparingDouble(Stall::share).reversed();
    Map<String, Stall> byLine = new LinkedHashMap<>();
    for (Stall stall : bySite.stream().sorted(largestFirst).toList()) {
      byLine.merge(
          stall.source() + stall.cause(),
          stall,
          (a, b) -> new Stall(a.source(), a.datum(), a.cause(), a.share() + b.share()));
    }
    return byLine.values().stream().sorted(largestFirst).toList();
  }
}
