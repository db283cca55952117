package org.bankbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadSearchTest {
  private static final Load LOAD = new Load(List.of(), new Objective(99.9, 200), 8, 250);

  @ParameterizedTest
  @ValueSource(doubles = {9e6, 4e6, 1.5e6, 4e5, 6e4})
  void itFindsTheHighestLoadToWithinAStep(double limit) {
    assertThat(search(limit).highest()).isBetween(limit / LoadSearch.STEP, limit);
  }

  @Test
  void itGivesUpOnASubjectThatMeetsTheObjectiveAtNoLoad() {
    LoadSearch search = search(0);

    assertThat(search.highest()).isZero();
    assertThat(search.next(1e7)).isEmpty();
  }

  private static LoadSearch search(double limit) {
    List<TimedTurn> turns = new ArrayList<>();
    for (int turn = 0; turn < LOAD.turns(); turn++) {
      new LoadSearch(LOAD, turns)
          .next(1e7)
          .ifPresent(rate -> turns.add(TimedTurns.of(rate, rate <= limit ? 100 : 1_000, false)));
    }
    return new LoadSearch(LOAD, turns);
  }
}
