package org.bankbench.bench.measure.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bankbench.bench.config.Plans;
import org.junit.jupiter.api.Test;

class TimeEstimateTest {
  @Test
  void aBroadcastTakesAsLongForFewReceiversAsForMany() {
    assertThat(broadcast("1000", "1")).isEqualTo(broadcast("10", "1"));
  }

  @Test
  void burstsShortenABroadcast() {
    assertThat(broadcast("1000", "32")).isLessThan(broadcast("1000", "1") / 2);
  }

  private static double broadcast(String receivers, String burst) {
    var request =
        Plans.request(
            "broadcast",
            "receivers",
            receivers,
            "burst",
            burst,
            "senders",
            "1",
            "deliveries",
            "4000000");
    return TimeEstimate.ofPoints(Plans.of(List.of(request)).points(), Plans.EIGHT_CPUS);
  }
}
