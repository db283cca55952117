package org.bankbench.fine;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedBalancesTest {
  private static final int ACCOUNTS = 130;

  @ParameterizedTest
  @ValueSource(ints = {0, 63, 64, ACCOUNTS - 1})
  void anOverdueWaiterReservesItsOwnAccountAndNoOther(int index) throws Exception {
    var accounts = new PackedBalances(ACCOUNTS);
    accounts.lock(index);
    var waiter = new FutureTask<>(() -> accounts.lock(index));
    Thread.ofPlatform().daemon().start(waiter);
    while (!accounts.isReserved(index)) {
      Thread.onSpinWait();
    }
    assertThat(IntStream.range(0, ACCOUNTS).filter(accounts::isReserved)).containsExactly(index);

    accounts.unlock(index, 7);

    assertThat(waiter.get(30, SECONDS)).isEqualTo(7);
    assertThat(accounts.isReserved(index)).isFalse();
  }
}
