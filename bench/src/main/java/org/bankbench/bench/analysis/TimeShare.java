package org.bankbench.bench.analysis;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One operation's part of a point's calls, and of the time that they took. */
public record TimeShare(Score score, String operation, double ofCalls, double ofTime) {
  private static final int LOPSIDED = 3;

  /** Returns them with the largest share of the time first; none if the point is no mix. */
  public static List<TimeShare> of(Score score) {
    Map<String, Double> counts = new LinkedHashMap<>();
    Map<String, Double> times = new HashMap<>();
    score.observation().details().stream()
        .flatMap(fork -> fork.timed().stream())
        .filter(turn -> !turn.floor())
        .flatMap(turn -> turn.calls().stream())
        .forEach(
            some -> {
              counts.merge(some.operation(), (double) some.count(), Double::sum);
              times.merge(some.operation(), some.busyNanos(), Double::sum);
            });
    double calls = counts.values().stream().mapToDouble(count -> count).sum();
    double time = times.values().stream().mapToDouble(nanos -> nanos).sum();
    return counts.entrySet().stream()
        .filter(_ -> counts.size() > 1 && time > 0)
        .map(
            one ->
                new TimeShare(
                    score,
                    one.getKey(),
                    one.getValue() / calls,
                    times.getOrDefault(one.getKey(), 0.0) / time))
        .sorted(Comparator.comparingDouble(share -> -share.ofTime))
        .toList();
  }

  /** Says whether few calls take most of the time, so that they decide the score. */
  public boolean decides() {
    return ofTime > 0.5 && ofTime > LOPSIDED * ofCalls;
  }
}
