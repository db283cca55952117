package org.bankbench.check.stress;

import java.util.List;
import java.util.random.RandomGenerator;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.model.Rule;

/**
 * Random operations, with each thread booking those that succeeded: in the end every balance must
 * match the books. In a closed bank money only moves, so every total must be the same too.
 */
final class RandomOperations implements StressWorkload {
  private static final int LARGEST_AMOUNT = 20;

  private final Bank bank;
  private final int accounts;
  private final long opening;
  private final boolean closed;
  private final KnownFaults faults;
  private final ExpectedBalances expected;

  RandomOperations(Bank bank, int accounts, long opening, boolean closed, KnownFaults faults) {
    this.bank = bank;
    this.opening = opening;
    this.closed = closed;
    this.accounts = accounts;
    this.faults = faults;
    expected = new ExpectedBalances(bank, accounts, opening);
  }

  @Override
  public Client newClient() {
    long[] book = expected.newBook();
    return random -> {
      make(choose(random), book);
      return 1;
    };
  }

  private Call choose(RandomGenerator random) {
    int account = random.nextInt(accounts);
    long amount = 1L + random.nextInt(LARGEST_AMOUNT);
    return switch (random.nextInt(closed ? 8 : 14)) {
      case 0 -> Call.total();
      case 1 -> Call.read(account);
      case 8, 9, 10 -> Call.deposit(account, amount);
      case 11, 12, 13 -> Call.withdraw(account, amount);
      default -> Call.transfer(account, (account + random.nextInt(1, accounts)) % accounts, amount);
    };
  }

  private void make(Call call, long[] book) {
    long[] results;
    try {
      results = call.on(bank);
    } catch (IllegalStateException refusal) {
      if (call.writes()) {
        return;
      }
      throw refusal;
    }
    switch (call.method()) {
      case DEPOSIT -> book[call.account()] += call.amount();
      case WITHDRAW -> book[call.account()] -= call.amount();
      case TRANSFER -> {
        book[call.account()] -= call.amount();
        book[call.target()] += call.amount();
      }
      default -> {}
    }
    long result = results.length == 0 ? 0 : results[0];
    if (call.method() == Call.Method.TOTAL) {
      if (closed && result != opening * accounts) {
        throw violation(
            Rule.ATOMIC_TOTAL,
            call + " returned " + result + ", but the bank always held " + opening * accounts);
      }
    } else if ((result < 0 || result > Bank.MAX_AMOUNT)
        && !faults.returnsWrongValue(call.method())) {
      throw violation(
          call.writes() ? Rule.ATOMIC_UPDATE : Rule.ATOMIC_READ,
          call + " returned " + Call.spell(result) + ", which no account can hold");
    }
  }

  @Override
  public void verify() {
    expected.verify(this);
  }

  @Override
  public List<String> describe() {
    return List.of(
        expected.describe(),
        "every thread: random "
            + (closed ? "" : "deposits, withdrawals, ")
            + "transfers, reads and totals");
  }
}
