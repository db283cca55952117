package org.bankbench.check.jcstress;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.Session;
import org.jspecify.annotations.Nullable;

/** Supplies the tests with banks of the kind under check. */
final class Banks {
  private static final LongAdder MADE = new LongAdder();

  /** Written before jcstress starts its threads. */
  private static @Nullable Session session;

  private Banks() {}

  static void supplyFrom(Session source) {
    session = source;
  }

  /** Returns how many banks have been made, which grows for as long as the tests get on. */
  static long made() {
    return MADE.sum();
  }

  /** Returns a new bank of two accounts. */
  static Bank with(long first, long second) {
    Bank bank = Objects.requireNonNull(session).newBank(2);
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
    Objects.requireNonNull(session).retire(bank);
  }
}
