package org.bankbench.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import org.bankbench.bench.plan.Plans;
import org.bankbench.bench.plan.Point;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void banksTakeTurnsAndTheOrderTurnsRound() {
    Map<Point, Integer> left = new LinkedHashMap<>();
    Plans.banks("banks", "coarse,fine,htm", "threads", "2", "accounts", "8")
        .points()
        .forEach(point -> left.put(point, 3));

    assertThat(Schedule.of(left))
        .extracting(point -> point.subject().name())
        .containsExactly("coarse", "fine", "htm", "htm", "fine", "coarse", "coarse", "fine", "htm");
  }
}
