package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bankbench.api.Availability;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Ledger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For the banks that promise it. The calls take a second at most; starved, they take minutes. */
class BankStarvationTest {
  private static final int ACCOUNTS = 4_096;
  private static final int ROUNDS = 40;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fine-word",
        "fine-word-packed",
        "snapshot",
        "combining",
        "coarse:numa-mcs",
        "fine:numa-mcs",
        "htm",
        "htm-jni",
        "lockfree-word"
      })
  void everyKindOfCallGetsPastAThreadThatTakesTotalsWithoutRest(String name) throws Exception {
    BankProvider provider =
        BankContractTest.banks().stream()
            .filter(p -> p.name().equals(name))
            .findAny()
            .orElseThrow();
    Availability availability = provider.availability();
    assumeTrue(availability.state() != Availability.State.UNAVAILABLE, availability.reason());
    Bank bank = provider.create(ACCOUNTS);
    var done = new AtomicBoolean();
    Thread auditor =
        Thread.ofPlatform()
            .daemon()
            .start(
                () -> {
                  while (!done.get()) {
                    bank.getTotalAmount();
                  }
                });
    var calls = new FutureTask<>(() -> callNowAndThen(bank));
    Thread.ofPlatform().daemon().start(calls);
    try {
      assertThat(calls.get(20, TimeUnit.SECONDS)).isEqualTo(ROUNDS);
    } finally {
      done.set(true);
      auditor.join();
    }
  }

  /** A total locks the first accounts first and frees them last. The rests let it take over. */
  private static long callNowAndThen(Bank bank) throws InterruptedException {
    long balance = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Thread.sleep(1);
      bank.deposit(1, 2);
      Thread.sleep(1);
      bank.transfer(1, 0, 2);
      Thread.sleep(1);
      if (bank instanceof Ledger ledger) {
        ledger.consolidate(List.of(0), 1);
        Thread.sleep(1);
        ledger.transfer(1, 0, ledger.getAmounts(0, 1)[1]);
      }
      bank.withdraw(0, 1);
      Thread.sleep(1);
      balance = bank.getAmount(0);
    }
    return balance;
  }
}
