package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One subject in one scenario, over the thread counts.
 *
 * @param scores in order of threads
 * @param slowsDown whether more threads, up to the cores, only made it slower
 */
public record Series(String subject, List<Score> scores, boolean slowsDown, List<Fit> fits) {
  private static final double NEAR_BEST = 0.85;

  static Series of(List<Score> scores, boolean bootstrap) {
    List<Score> fitted = fittable(scores);
    boolean slowsDown = fitted.size() > 1 && slowsDown(fitted) && !Fit.isFlat(fitted);
    List<Fit> fits = new ArrayList<>();
    for (Fit.Law model : Fit.Law.values()) {
      // Amdahl's law could explain a slow-down only by a serial share above 100%.
      if (fitted.size() >= model.fewestPoints && !(slowsDown && model == Fit.Law.AMDAHL)) {
        fits.add(Fit.of(model, fitted, bootstrap));
      }
    }
    return new Series(scores.getFirst().subject(), scores, slowsDown, fits);
  }

  public Optional<Fit> fit(Fit.Law model) {
    return fits.stream().filter(fit -> fit.model() == model).findFirst();
  }

  /** Says whether it slows down, but by so little that the interval allows for no change. */
  public boolean slowsWithinNoise() {
    return slowsDown && fittable().getLast().speedup().high() >= 1;
  }

  /** Returns the fewest threads that come near its best throughput; empty with no sound score. */
  public Optional<Score> plateau() {
    List<Score> sound = fittable();
    double best = sound.stream().mapToDouble(score -> score.throughput().value()).max().orElse(0);
    return sound.stream()
        .filter(score -> score.throughput().value() >= NEAR_BEST * best)
        .findFirst();
  }

  /** Returns the scores that a model may rest on. */
  public List<Score> fittable() {
    return fittable(scores);
  }

  private static List<Score> fittable(List<Score> scores) {
    return scores.stream()
        .filter(
            score ->
                score.isSound()
                    && !score.isOversubscribed()
                    && !score.observation().setup().localityOnly())
        .toList();
  }

  private static boolean slowsDown(List<Score> fitted) {
    double first = fitted.getFirst().throughput().value();
    boolean neverFaster = fitted.stream().allMatch(score -> score.throughput().value() <= first);
    return neverFaster && fitted.getLast().throughput().value() < first;
  }
}
