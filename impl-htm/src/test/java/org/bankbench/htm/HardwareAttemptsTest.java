package org.bankbench.htm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.api.Availability;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.Trait;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardwareAttemptsTest {
  private static final int TRANSFERS = 100_000;
  private static final int TOTALS = 100;

  static Stream<BankProvider> banks() {
    return BankRegistry.load().all().stream().filter(bank -> bank.has(Trait.HARDWARE_TRANSACTIONS));
  }

  @ParameterizedTest
  @MethodSource("banks")
  void mostTransfersCommitInHardware(BankProvider provider) {
    assumeTrue(Rtm.isUsable(), () -> Rtm.whyUnusable().orElseThrow());
    // The hardware may refuse code that is not yet compiled.
    long commits = 0;
    for (int batch = 0; batch < 40 && commits <= TRANSFERS / 2; batch++) {
      commits = countsOfTransfers(provider, BankOptions.DEFAULTS).get(Counter.HARDWARE_COMMITS);
    }
    assertThat(commits).isGreaterThan(TRANSFERS / 2);
  }

  @ParameterizedTest
  @MethodSource("banks")
  void withNoAttemptsNothingIsCountedAsHardware(BankProvider provider) {
    Availability availability = provider.availability();
    assumeTrue(availability.state() != Availability.State.UNAVAILABLE, availability.reason());
    assertThat(countsOfTransfers(provider, BankOptions.DEFAULTS.withHardwareAttempts(0)))
        .containsEntry(Counter.HARDWARE_COMMITS, 0L)
        .containsEntry(Counter.ABORTS_OTHER, 0L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm", "htm-jni", "htm-lockfree"})
  void totalsTooLargeForTheHardwareMostlyStopTryingIt(String name) {
    assumeTrue(Rtm.isUsable(), () -> Rtm.whyUnusable().orElseThrow());
    BankProvider provider =
        banks().filter(bank -> bank.name().equals(name)).findAny().orElseThrow();
    Bank bank = provider.create(100_000);
    for (int i = 0; i < TOTALS; i++) {
      assertThat(bank.getTotalAmount()).isZero();
    }
    Map<Counter, Long> counts = ((Instrumented) bank).counters();
    assumeTrue(counts.get(Counter.HARDWARE_COMMITS) == 0, "this processor's cache holds a total");
    assertThat(counts.get(Counter.ABORTS_CAPACITY)).isLessThan(TOTALS / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm", "htm-lockfree"})
  void mostSmallUpdatesCommitInHardware(String name) {
    assumeTrue(Rtm.isUsable(), () -> Rtm.whyUnusable().orElseThrow());
    BankProvider provider = BankRegistry.load().find(name).orElseThrow();
    long commits = 0;
    for (int batch = 0; batch < 40 && commits <= TRANSFERS / 2; batch++) {
      commits =
          countsOfUpdates((Ledger) provider.create(3), TRANSFERS).get(Counter.HARDWARE_COMMITS);
    }
    assertThat(commits).isGreaterThan(TRANSFERS / 2);
  }

  /** Without RTM each attempt aborts, so this runs all of the hardware path but its commit. */
  @Test
  void anUpdateTakesEffectOnceAfterAbortsAndARehearsal() {
    var counts = countsOfUpdates(new HardwareDescriptorBank(3, new RetryPolicy(2), true), 100);
    if (!Rtm.isUsable()) {
      assertThat(counts).containsEntry(Counter.ABORTS_OTHER, 200L);
    }
  }

  @Test
  void theBankInCSaysWhyItIsNoLedger() {
    Availability availability = new HtmProviders.JniProvider().ledgerAvailability();
    assertThat(availability.state()).isEqualTo(Availability.State.UNAVAILABLE);
    assertThat(availability.reason()).contains("run in C");
  }

  /** Also checks the balances, and that each update was counted on exactly one path. */
  private static Map<Counter, Long> countsOfUpdates(Ledger ledger, int updates) {
    int[] indices = {2, 0};
    for (int i = 0; i < updates; i++) {
      ledger.update(indices, old -> new long[] {old[0] + 1, old[1] + 2});
    }
    Map<Counter, Long> counts = ((Instrumented) ledger).counters();
    assertThat(counts.get(Counter.HARDWARE_COMMITS) + counts.get(Counter.FALLBACKS))
        .isEqualTo(updates);
    assertThat(ledger.getAmounts(0, 1, 2)).containsExactly(2L * updates, 0, updates);
    return counts;
  }

  /** Also checks that each operation was counted on exactly one path. */
  private static Map<Counter, Long> countsOfTransfers(BankProvider provider, BankOptions options) {
    Bank bank = provider.create(2, options);
    bank.deposit(0, TRANSFERS);
    for (int i = 0; i < TRANSFERS; i++) {
      bank.transfer(0, 1, 1);
    }
    Map<Counter, Long> counts = ((Instrumented) bank).counters();
    var paths = Stream.of(Counter.HARDWARE_COMMITS, Counter.SOFTWARE_COMMITS, Counter.FALLBACKS);
    assertThat(paths.mapToLong(path -> counts.getOrDefault(path, 0L)).sum())
        .isEqualTo(TRANSFERS + 1);
    return counts;
  }
}
