package org.bankbench.stm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.bankbench.api.Counter;
import org.bankbench.support.Spin;
import org.junit.jupiter.api.Test;

class MultiverseBankTest {
  @Test
  void readingOneBalanceRunsNoTransaction() {
    var bank = new MultiverseBank(1);
    bank.deposit(0, 7);

    assertThat(bank.getAmount(0)).isEqualTo(7);
    assertThat(bank.counters()).containsEntry(Counter.SOFTWARE_COMMITS, 1L);
  }

  /** The transfers go from an account that the update has read to one that it has yet to read. */
  @Test
  void aLongUpdateNeverSeesHalfATransferThatLocksAtFirstTouch() {
    int accounts = 200;
    long funds = 1L << 40;
    var bank = new MultiverseBank(accounts);
    bank.deposit(0, funds);
    int[] all = IntStream.range(0, accounts).toArray();
    var sawHalf = new AtomicBoolean();
    var teller =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 20_000; i++) {
                bank.transfer(0, accounts - 1, 1);
                Spin.forNanos(5_000);
              }
            },
            task -> Thread.ofPlatform().start(task));
    while (!teller.isDone()) {
      bank.update(
          all,
          balances -> {
            sawHalf.compareAndSet(false, Arrays.stream(balances).sum() != funds);
            return balances;
          });
    }
    teller.join();

    assertThat(sawHalf).isFalse();
  }
}
