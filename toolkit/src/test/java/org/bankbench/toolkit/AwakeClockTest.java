package org.bankbench.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class AwakeClockTest {
  private long nanos;
  private int waits;
  private final AwakeClock clock = new AwakeClock(() -> nanos);

  @Test
  void aPauseDoesNotUseUpTheLimit() throws InterruptedException {
    boolean came =
        clock.await(
            Duration.ofSeconds(10),
            tick -> {
              nanos += (++waits == 3 ? Duration.ofMinutes(5) : tick).toNanos();
              return waits == 20;
            });

    assertThat(came).isTrue();
    assertThat(clock.wasPaused()).isTrue();
  }

  @Test
  void timeAwakeDoes() throws InterruptedException {
    boolean came =
        clock.await(
            Duration.ofSeconds(10),
            tick -> {
              nanos += tick.toNanos();
              return false;
            });

    assertThat(came).isFalse();
    assertThat(clock.elapsed()).hasSeconds(10);
    assertThat(clock.wasPaused()).isFalse();
  }
}
