package org.bankbench.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackoffTest {
  private static final int SLEEPS = 4;

  /** Half of the longest sleep. A busy machine can only lengthen one. */
  private static final long NANOS_OF_A_SLEEP = 5_000_000;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThreadWithAnInterruptPendingSleepsAndKeepsTheInterrupt(boolean virtual) throws Exception {
    var stillInterrupted =
        new FutureTask<>(
            () -> {
              int longest = roundOfTheLongestSleep();
              Thread.currentThread().interrupt();
              for (int i = 0; i < SLEEPS; i++) {
                long start = System.nanoTime();
                Backoff.pause(longest);
                assertThat(System.nanoTime() - start).isGreaterThan(NANOS_OF_A_SLEEP);
              }
              return Thread.currentThread().isInterrupted();
            });
    (virtual ? Thread.ofVirtual() : Thread.ofPlatform()).start(stillInterrupted);
    assertThat(stillInterrupted.get()).isTrue();
  }

  private static int roundOfTheLongestSleep() {
    int round = 0;
    while (true) {
      int next = Backoff.pause(round);
      if (next == round && !Backoff.isSpinning(round)) {
        return round;
      }
      round = next;
    }
  }
}
