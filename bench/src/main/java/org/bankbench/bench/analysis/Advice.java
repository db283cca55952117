package org.bankbench.bench.analysis;

import java.util.List;

/**
 * What to use in one scenario.
 *
 * @param ranking those that may be advised, at the most threads
 * @param sparesAuditors whether some were left out for starving their auditors
 */
public record Advice(NamedScenario scenario, Ranking ranking, boolean sparesAuditors) {
  /** Returns advice for the scenarios with rivals or, if there are none, for all. */
  public static List<Advice> of(List<NamedScenario> scenarios) {
    List<Advice> all =
        scenarios.stream()
            .map(Advice::of)
            .filter(advice -> !advice.ranking().ranked().isEmpty())
            .toList();
    List<Advice> contested =
        all.stream().filter(advice -> advice.ranking().ranked().size() > 1).toList();
    return contested.isEmpty() ? all : contested;
  }

  /**
   * Leaves out the subjects that hung or gave wrong results anywhere. It also leaves out those that
   * starve their auditors, unless all do: their tellers may be fast only for that reason.
   */
  private static Advice of(NamedScenario one) {
    Ranking all = one.busiest().without(Score::failedElsewhere);
    Ranking serving = all.without(ThreadRole.AUDITORS::isStarved);
    return serving.ranked().isEmpty() || serving.ranked().size() == all.ranked().size()
        ? new Advice(one, all, false)
        : new Advice(one, serving, true);
  }

  public Score best() {
    return ranking.ranked().getFirst();
  }

  /** Says whether one subject surely beats all the others. */
  public boolean isClear() {
    return ranking.leaders().size() == 1
        && ranking.runnerUp().filter(next -> ranking.leadOver(next).hasInterval()).isPresent()
        && ranking.reversal().isEmpty();
  }

  /** Says whether the best is no faster here, to speak of, than on its fewest threads. */
  public boolean gainsNothing() {
    return best().speedup().value() < 1 + Pair.SAME_WITHIN;
  }

  public Estimate lead() {
    return ranking.leadOver(ranking.ranked().get(1));
  }
}
