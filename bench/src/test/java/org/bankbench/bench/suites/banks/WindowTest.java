package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class WindowTest {
  private long operations;
  private long nanos;

  @Test
  void countsFromTheLastArrivalToTheFirstDeparture() {
    for (int perSecond : new int[] {10, 30}) {
      Window window =
          new Window(2, false, 1, () -> new Window.CallCounts(operations, 0, nanos), () -> nanos);
      window.arrive(false);
      workForASecond(999);
      window.arrive(false);
      workForASecond(perSecond);
      window.close();
      workForASecond(999);
      window.close();

      assertThat(window.operationsPerSecond()).isEqualTo(perSecond);
    }
  }

  private void workForASecond(int done) {
    operations += done;
    nanos += 1_000_000_000;
  }

  @Test
  void tellersAreTimedAloneAndThenBesideTheAuditors() {
    // Each look at the clock lets a second pass, in which the tellers finish 50 operations.
    LongSupplier clock =
        () -> {
          workForASecond(50);
          return nanos;
        };
    long[] audits = {0};
    Window window =
        new Window(
            1,
            true,
            100_000_000_000L,
            () -> new Window.CallCounts(operations, audits[0], nanos),
            clock);
    window.arrive(false);
    assertThat(window.closeIfDue()).isFalse();
    window.admitAuditors(Window.Idle.SPIN);
    workForASecond(2);
    audits[0] += 7;
    window.close();

    assertThat(window.operationsPerSecondAlone()).isEqualTo(50);
    assertThat(window.operationsPerSecond()).isEqualTo(2);
    assertThat(window.auditsPerSecond()).isEqualTo(7);
  }
}
