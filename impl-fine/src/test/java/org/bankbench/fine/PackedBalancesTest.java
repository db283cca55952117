package org.bankbench.fine;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.api.Bank.MAX_AMOUNT;
import static org.bankbench.fine.PackedBalances.Versioned.BLOCK;

import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedBalancesTest {
  private static final int ACCOUNTS = 130;

  @ParameterizedTest
  @ValueSource(ints = {0, BLOCK - 1, BLOCK, 2 * BLOCK})
  void aTotalMissesALaterWriteAndWaitsForAnEarlierOneInAnyBlock(int index) throws Exception {
    var accounts = new PackedBalances.Versioned(2 * BLOCK + 1);
    for (int i = 0; i < accounts.size; i++) {
      accounts.unlock(i, accounts.nextWord(i, accounts.lock(i), MAX_AMOUNT));
    }
    var registry = new ReaderRegistry();
    long first = registry.enter();
    assertThat(accounts.totalAsOf(first)).isEqualTo(accounts.size * MAX_AMOUNT);

    long word = accounts.lock(index);
    accounts.beforeWrite(index, registry.readers());
    long second = registry.enter();
    var secondTotal = new FutureTask<>(() -> accounts.totalAsOf(second));
    Thread reader = Thread.ofPlatform().daemon().start(secondTotal);
    while (reader.getState() != Thread.State.TIMED_WAITING && reader.isAlive()) {
      Thread.onSpinWait();
    }
    accounts.unlock(index, accounts.nextWord(index, word, 0));

    assertThat(accounts.totalAsOf(first)).isEqualTo(accounts.size * MAX_AMOUNT);
    assertThat(secondTotal.get(30, SECONDS)).isEqualTo((accounts.size - 1) * MAX_AMOUNT);
  }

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
