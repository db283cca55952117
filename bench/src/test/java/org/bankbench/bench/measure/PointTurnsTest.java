package org.bankbench.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.measure.PointTurns.Taken;
import org.bankbench.bench.measure.schedule.ForkPlan;
import org.bankbench.bench.results.Disturber;
import org.junit.jupiter.api.Test;

class PointTurnsTest {
  private static final Taken CLEAN = new Taken(Map.of(), null, 0, Optional.empty());
  private static final Taken COMPILED = new Taken(Map.of(), null, 9_000_000, Optional.empty());
  private static final Taken DISTURBED = new Taken(Map.of(), null, 0, Optional.of(Disturber.HOST));

  private final PointTurns turns =
      new PointTurns(new ForkPlan(Plans.banks("banks", "coarse", "iterations", "2").points()));

  @Test
  void aPassingDisturbanceLeavesNoTrace() {
    assertThat(turns.add(DISTURBED)).isFalse();
    assertThat(turns.add(CLEAN)).isTrue();
    assertThat(turns.disturbances).isEmpty();
  }

  @Test
  void oneThatStaysIsCountedAndRecorded() {
    assertThat(turns.add(DISTURBED)).isFalse();
    assertThat(turns.add(DISTURBED)).isFalse();
    assertThat(turns.add(DISTURBED)).isTrue();
    assertThat(turns.disturbances).containsExactly(Disturber.HOST);
  }

  @Test
  void theTurnAfterCompilingDoesNotCountEither() {
    assertThat(turns.add(COMPILED)).isFalse();
    assertThat(turns.add(CLEAN)).isFalse();
    assertThat(turns.add(CLEAN)).isTrue();
  }
}
