package org.bankbench.stm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Ledger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An update depends on every balance that it reads, also on those that it leaves as they were. */
class WriteSkewTest {
  /** The banks that let a rival commit during an update, each with a short and a long one. */
  static Stream<Arguments> optimisticBanks() {
    return Stream.of(
            new StmProviders.Tl2Provider(),
            new StmProviders.NorecProvider(),
            new StmProviders.ScalaStmProvider(),
            new StmProviders.MultiverseProvider())
        .flatMap(provider -> Stream.of(Arguments.of(provider, 2), Arguments.of(provider, 100)));
  }

  @ParameterizedTest(name = "{0}, {1} accounts")
  @MethodSource("optimisticBanks")
  void anUpdateRunsAgainIfABalanceThatItOnlyReadHasChanged(BankProvider provider, int accounts) {
    Ledger ledger = (Ledger) provider.create(accounts);
    int[] all = IntStream.range(0, accounts).toArray();
    ledger.update(all, balances -> balances); // Multiverse learns the size by running again.
    var hasDeposited = new AtomicBoolean();
    ledger.update(
        all,
        balances -> {
          if (!hasDeposited.getAndSet(true)) {
            CompletableFuture.runAsync(
                    () -> ledger.deposit(0, 5), task -> Thread.ofPlatform().start(task))
                .join();
          }
          balances[1] = balances[0] + 1;
          return balances;
        });
    assertThat(ledger.getAmounts(1, 0)).containsExactly(6, 5);
  }
}
