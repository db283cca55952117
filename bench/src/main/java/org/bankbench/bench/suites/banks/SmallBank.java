package org.bankbench.bench.suites.banks;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import org.bankbench.api.Ledger;
import org.bankbench.api.Update;
import org.jspecify.annotations.Nullable;

/**
 * The six transactions of SmallBank (Alomari, Cahill, Fekete and Röhm, 2008), with H-Store's
 * weights. Customer {@code c} has the savings account {@code 2c} and the checking account {@code 2c
 * + 1}.
 *
 * <p>An account counts as empty when it holds what it was funded with, and is overdrawn below that.
 * No transaction is refused: with real empty accounts a large share would throw, and the benchmark
 * would time exceptions. docs/workloads.md lists the departures.
 */
public record SmallBank(Spread spread) implements Operations {
  // The weights in per cent, as running sums.
  private static final int AMALGAMATE_END = 15;
  private static final int BALANCE_END = AMALGAMATE_END + 15;
  private static final int DEPOSIT_CHECKING_END = BALANCE_END + 15;
  private static final int SEND_PAYMENT_END = DEPOSIT_CHECKING_END + 25;
  private static final int TRANSACT_SAVINGS_END = SEND_PAYMENT_END + 15;
  private static final int WRITE_CHECK_END = TRANSACT_SAVINGS_END + 15;

  @Override
  public Function<Teller.Context, Teller> tellers(Teller.Team team) {
    LongToIntFunction picker = spread.picker(team.accounts() / 2);
    return context -> new SmallBankTeller(context, team.accounts() / 2, picker);
  }

  @Override
  public List<String> kinds() {
    return List.of(
        "amalgamate",
        "balance",
        "deposit-checking",
        "send-payment",
        "transact-savings",
        "write-check");
  }

  @Override
  public double writingShare() {
    return 1 - (double) (BALANCE_END - AMALGAMATE_END) / WRITE_CHECK_END;
  }

  @Override
  public Money money() {
    return Money.FLOWS_UNSEEN;
  }

  @Override
  public boolean needsLedger() {
    return true;
  }

  @Override
  public long fewestAccounts(int threads) {
    return 2 * Math.max(2, spread.fewestChoices());
  }

  @Override
  public double contention(int accounts) {
    return spread.collision(accounts);
  }

  @Override
  public Object codePath() {
    return List.of(SmallBank.class, spread.codePath());
  }

  private static final class SmallBankTeller extends Teller {
    private final Ledger ledger;
    private final int customers;
    private final long empty;

    SmallBankTeller(Context context, int customers, @Nullable LongToIntFunction picker) {
      super(context, picker);
      this.customers = customers;
      ledger = (Ledger) bank;
      empty = audited.funding;
    }

    @Override
    int kindOf(long choice) {
      int drawn = below(WRITE_CHECK_END, choice);
      if (drawn < DEPOSIT_CHECKING_END) {
        return drawn < AMALGAMATE_END ? 0 : drawn < BALANCE_END ? 1 : 2;
      }
      return drawn < SEND_PAYMENT_END ? 3 : drawn < TRANSACT_SAVINGS_END ? 4 : 5;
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
        return change(checking(customer), cash);
      } else if (kind < SEND_PAYMENT_END) {
        sendPayment(customer, chooseOtherThan(customer, customers, bits), amount);
      } else if (kind < TRANSACT_SAVINGS_END) {
        return change(savings(customer), next() < 0 ? -cash : cash);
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

    private static int savings(int customer) {
      return 2 * customer;
    }

    private static int checking(int customer) {
      return savings(customer) + 1;
    }
  }
}
