package org.bankbench.bench.suites.banks;

import java.util.List;
import org.bankbench.api.Bank;
import org.bankbench.bench.measure.fork.WrongResult;

/** A funded bank, and the checks that its money is where it should be. */
final class AuditedBank {
  /**
   * Money enters and leaves the bank in multiples of this prime, and moves between accounts in
   * smaller amounts. So even while the total changes, one that shows half a transfer stands out.
   */
  static final long CASH_UNIT = 257;

  final Bank bank;

  /** What each account starts with. */
  final long funding;

  private final int accounts;
  private final Operations.Money money;

  AuditedBank(Bank bank, BankWorkload workload) {
    this.bank = bank;
    accounts = workload.accounts();
    money = workload.operations().money();
    funding = fundingOf(accounts);
    for (int account = 0; account < accounts; account++) {
      bank.deposit(account, funding);
    }
  }

  /** Is as far from both limits as the total allows, so that no run is long enough to reach one. */
  static long fundingOf(int accounts) {
    return Math.min(Bank.MAX_AMOUNT, Long.MAX_VALUE / accounts) / 2;
  }

  /**
   * Takes the total while tellers may be at work, and throws if the bank can never have held it.
   */
  long verifiedTotal() {
    long total = bank.getTotalAmount();
    long change = total - funding * accounts;
    if (money == Operations.Money.MOVES && change != 0) {
      throw new WrongResult("a total taken during transfers was off by " + change);
    }
    if (money != Operations.Money.FLOWS && change % CASH_UNIT != 0) {
      throw new WrongResult("a total taken during transfers is one that the bank never held");
    }
    return total;
  }

  /** Compares the idle bank with the tellers' records. Weighted sums wrap alike on both sides. */
  void audit(List<Teller> tellers) {
    long sum = 0;
    long weightedChanges = 0;
    long furthestFromFunding = 0;
    for (int account = 0; account < accounts; account++) {
      long balance = bank.getAmount(account);
      sum += balance;
      weightedChanges += (balance - funding) * account;
      furthestFromFunding = Math.max(furthestFromFunding, Math.abs(balance - funding));
    }
    long expected = funding * accounts + tellers.stream().mapToLong(t -> t.netDeposits).sum();
    if (sum != expected) {
      throw new WrongResult(
          "the bank %s %d units of money"
              .formatted(sum < expected ? "lost" : "made up", Math.abs(sum - expected)));
    }
    if (bank.getTotalAmount() != sum) {
      throw new WrongResult("getTotalAmount() is not the sum of the balances");
    }
    if (money != Operations.Money.FLOWS_UNSEEN
        && weightedChanges != tellers.stream().mapToLong(t -> t.weightedChanges).sum()) {
      throw new WrongResult("the total is right, but the money is in the wrong accounts");
    }
    long refusals = tellers.stream().mapToLong(t -> t.refusals).sum();
    // Otherwise a bank could win by refusing whenever it meets another thread.
    if (refusals > 0 && furthestFromFunding < funding / 2) {
      throw new WrongResult("the bank refused " + refusals + " calls that it had the money for");
    }
  }
}
