package org.bankbench.stm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CountersTest {
  private static final int ROUNDS = 20_000;

  static Stream<Arguments> banks() {
    List<Counter> both = List.of(Counter.ABORTS_VALIDATION, Counter.ABORTS_LOCKED);
    return Stream.of(
        Arguments.of(new StmProviders.Tl2Provider(), both),
        Arguments.of(new StmProviders.TwoPhaseLockingProvider(), both),
        Arguments.of(new StmProviders.NorecProvider(), List.of(Counter.ABORTS_VALIDATION)),
        Arguments.of(new StmProviders.ScalaStmProvider(), both),
        Arguments.of(new StmProviders.MultiverseProvider(), List.of(Counter.RETRIES)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("banks")
  void everyOperationIsCountedOnceAndConflictsShow(BankProvider provider, List<Counter> signs) {
    Bank bank = provider.create(2);
    bank.deposit(0, 1_000_000);
    bank.deposit(1, 1_000_000);
    long operations = 2;
    // A bank that counted no conflict would run into the test's time limit.
    while (sum(bank, signs) < 10) {
      var other =
          CompletableFuture.runAsync(
              () -> transferMany(bank, 1, 0), task -> Thread.ofPlatform().start(task));
      transferMany(bank, 0, 1);
      other.join();
      operations += 2 * ROUNDS;
    }
    assertThat(sum(bank, List.of(Counter.SOFTWARE_COMMITS, Counter.FALLBACKS)))
        .isEqualTo(operations);
    assertThat(sum(bank, List.of(Counter.RETRIES))).isGreaterThanOrEqualTo(sum(bank, signs));
    assertThat(((Instrumented) bank).counters()).doesNotContainKey(Counter.HARDWARE_COMMITS);
    assertThat(((Instrumented) bank).counters().containsKey(Counter.ABORTS_LOCKED))
        .isEqualTo(signs.contains(Counter.ABORTS_LOCKED));
  }

  private static void transferMany(Bank bank, int from, int to) {
    for (int i = 0; i < ROUNDS; i++) {
      bank.transfer(from, to, 1);
    }
  }

  private static long sum(Bank bank, List<Counter> counters) {
    var counts = ((Instrumented) bank).counters();
    return counters.stream().mapToLong(counter -> counts.getOrDefault(counter, 0L)).sum();
  }
}
