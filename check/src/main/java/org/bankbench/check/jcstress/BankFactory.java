package org.bankbench.check.jcstress;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.BankContext;
import org.jspecify.annotations.Nullable;

/** Supplies the tests with banks of the kind under check. */
final class BankFactory {
  private static final LongAdder MADE = new LongAdder();

  /** Written before jcstress starts its threads. */
  private static @Nullable BankContext context;

  private BankFactory() {}

  static void supplyFrom(BankContext source) {
    context = source;
  }

  /** Returns how many banks have been made, which grows for as long as the tests get on. */
  static long made() {
    return MADE.sum();
  }

  /** Returns a new bank of two accounts. */
  static Bank with(long first, long second) {
    Bank bank = Objects.requireNonNull(context).newBank(2);
    if (first > 0) {
      bank.deposit(0, first);
    }
    if (second > 0) {
      bank.deposit(1, second);
    }
    MADE.increment();
    return bank;
  }

  /** Called by each arbiter. */
  static void retire(Bank bank) {
    Objects.requireNonNull(context).retire(bank);
  }
}
