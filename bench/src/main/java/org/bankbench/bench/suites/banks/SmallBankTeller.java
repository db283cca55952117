package org.bankbench.bench.suites.banks;

import org.bankbench.api.Ledger;
import org.bankbench.api.Update;

/**
 * The six transactions of SmallBank (Alomari, Cahill, Fekete and Röhm, 2008), with H-Store's
 * weights. Customer {@code c} has the savings account {@code 2c} and the checking account {@code 2c
 * + 1}.
 *
 * <p>An account counts as empty when it holds what it was funded with, and is overdrawn below that.
 * No transaction is refused: with real empty accounts a large share would throw, and the benchmark
 * would time exceptions. docs/workloads.md lists the departures.
 */
final class SmallBankTeller extends Teller {
  // The weights in per cent, as running sums.
  private static final int AMALGAMATE_END = 15;
  private static final int BALANCE_END = AMALGAMATE_END + 15;
  private static final int DEPOSIT_CHECKING_END = BALANCE_END + 15;
  private static final int SEND_PAYMENT_END = DEPOSIT_CHECKING_END + 25;
  private static final int TRANSACT_SAVINGS_END = SEND_PAYMENT_END + 15;
  private static final int WRITE_CHECK_END = TRANSACT_SAVINGS_END + 15;

  /** The share of transactions that write. */
  static final double WRITING_SHARE = 1 - (double) (BALANCE_END - AMALGAMATE_END) / WRITE_CHECK_END;

  private final Ledger ledger;
  private final int customers;
  private final long empty;

  SmallBankTeller(Context context) {
    super(context);
    ledger = (Ledger) context.audited().bank;
    customers = context.accounts().size() / 2;
    empty = context.audited().funding;
  }

  @Override
  long call(long choice, long amount) {
    int kind = below(WRITE_CHECK_END, choice);
    long bits = next();
    int customer = choose(customers, bits);
    long cash = amount * AuditedBank.CASH_UNIT;
    if (kind < AMALGAMATE_END) {
      amalgamate(customer, chooseOtherThan(customer, customers, bits));
    } else if (kind < BALANCE_END) {
      long[] both = ledger.getAmounts(savings(customer), checking(customer));
      return both[0] + both[1];
    } else if (kind < DEPOSIT_CHECKING_END) {
      return change(ledger, checking(customer), cash);
    } else if (kind < SEND_PAYMENT_END) {
      sendPayment(customer, chooseOtherThan(customer, customers, bits), amount);
    } else if (kind < TRANSACT_SAVINGS_END) {
      return change(ledger, savings(customer), next() < 0 ? -cash : cash);
    } else {
      writeCheck(customer, cash);
    }
    return amount;
  }

  /** Moves all of one customer's money, or debt, into the other's checking account. */
  private void amalgamate(int from, int to) {
    long zero = empty;
    update(
        three -> new long[] {zero, zero, three[2] + (three[0] - zero) + (three[1] - zero)},
        savings(from),
        checking(from),
        checking(to));
  }

  /** Pays from one checking account into another, if the first covers it. */
  private void sendPayment(int from, int to, long amount) {
    long zero = empty;
    update(
        both -> both[0] - zero < amount ? both : new long[] {both[0] - amount, both[1] + amount},
        checking(from),
        checking(to));
  }

  /** Pays from savings if only they cover the check, and otherwise from checking. */
  private void writeCheck(int customer, long cash) {
    long zero = empty;
    update(
        both -> {
          both[both[0] - zero >= cash && both[1] - zero < cash ? 0 : 1] -= cash;
          return both;
        },
        savings(customer),
        checking(customer));
    netDeposits -= cash;
  }

  private void update(Update update, int... indices) {
    ledger.update(indices, withInsideWork(update));
  }

  private int savings(int customer) {
    return firstAccount + 2 * customer;
  }

  private int checking(int customer) {
    return savings(customer) + 1;
  }
}
