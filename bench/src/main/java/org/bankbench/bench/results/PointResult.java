package org.bankbench.bench.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.api.Availability;
import org.bankbench.bench.plan.Point;

/**
 * The forks of one point so far.
 *
 * @param note why the status is not {@code ok}; otherwise empty
 */
public record PointResult(
    String scenario,
    String subject,
    int threads,
    PointStatus status,
    String note,
    List<Fork> forks) {

  /** Fewer disturbed turns than this share only widen a point's interval. */
  private static final double MOST_DISTURBED_TURNS = 0.2;

  /** What identifies a point within a run. */
  public record Key(String scenario, String subject, int threads) {
    public static Key of(Point point) {
      return new Key(point.scenario(), point.subject().name(), point.threads());
    }
  }

  public static PointResult of(Point point, PointStatus status, String note, List<Fork> forks) {
    return new PointResult(
        point.scenario(), point.subject().name(), point.threads(), status, note, forks);
  }

  /** Returns a point whose forks all gave a score, with the status that they earn it. */
  public static PointResult measured(Point point, Availability availability, List<Fork> forks) {
    PointResult result = of(point, PointStatus.of(availability), availability.reason(), forks);
    String fallback =
        result.status == PointStatus.OK
            ? ""
            : "; also " + result.status.label() + ": " + result.note;
    return result
        .disturber()
        .map(cause -> cause.who() + " took the workers' CPUs" + fallback)
        .map(note -> of(point, PointStatus.DISTURBED, note, forks))
        .orElse(result);
  }

  /** Returns who disturbed the most turns, if too many were disturbed to trust the score. */
  public Optional<Disturber> disturber() {
    List<Disturber> causes = forks.stream().flatMap(fork -> fork.disturbances().stream()).toList();
    int turns = forks.stream().mapToInt(fork -> fork.samples().size() + fork.timed().size()).sum();
    return status.scored() && causes.size() > MOST_DISTURBED_TURNS * turns
        ? Stream.of(Disturber.values())
            .max(Comparator.comparingInt(cause -> Collections.frequency(causes, cause)))
        : Optional.empty();
  }

  public Key key() {
    return new Key(scenario, subject, threads);
  }
}
