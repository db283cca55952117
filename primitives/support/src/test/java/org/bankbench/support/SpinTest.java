package org.bankbench.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpinTest {
  @Test
  void spinLastsAtLeastItsBudget() {
    long start = System.nanoTime();
    Spin.forNanos(200_000);
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(200_000);
  }

  @Test
  void aDeadlinePassesOnlyWhenItsBudgetIsSpent() {
    assertThat(Spin.hasPassed(Spin.deadlineIn(60_000_000_000L))).isFalse();
    assertThat(Spin.hasPassed(Spin.deadlineIn(0))).isTrue();
  }

  @Test
  void backoffSpinsForItsBudgetHoweverCheapPausesAre() {
    for (int i = 0; i < 1_000; i++) {
      long start = System.nanoTime();
      int round = 0;
      while (Backoff.isSpinning(round)) {
        round = Backoff.pause(round);
      }
      assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(Backoff.SPIN_NANOS);
    }
  }

  @Test
  void backoffStopsSpinningOnceItsBudgetIsSpentHoweverFewPausesItMade() {
    int round = Backoff.pause(0);
    Spin.forNanos(Backoff.SPIN_NANOS);
    assertThat(Backoff.isSpinning(Backoff.pause(round))).isFalse();
  }
}
