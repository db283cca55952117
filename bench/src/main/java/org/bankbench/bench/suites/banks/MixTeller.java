package org.bankbench.bench.suites.banks;

import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;

/**
 * Calls a plain bank's operations, by the weights of a {@link Mix}. Without inside work it
 * allocates nothing.
 */
final class MixTeller extends Teller {
  private final Bank bank;
  private final AuditedBank audited;
  private final int accounts;

  // The mix as running sums of its weights.
  private final int transfersEnd;
  private final int readsEnd;
  private final int depositsEnd;
  private final int withdrawalsEnd;
  private final int totalsEnd;

  MixTeller(Context context) {
    super(context);
    audited = context.audited();
    bank = audited.bank;
    accounts = context.accounts().size();
    Mix mix = context.workload().mix();
    transfersEnd = mix.transfers();
    readsEnd = transfersEnd + mix.reads();
    depositsEnd = readsEnd + mix.deposits();
    withdrawalsEnd = depositsEnd + mix.withdrawals();
    totalsEnd = withdrawalsEnd + mix.totals();
  }

  @Override
  long call(long choice, long amount) {
    int kind = below(totalsEnd, choice);
    return kind < transfersEnd ? transfer(amount) : callOtherwise(kind, amount);
  }

  private long transfer(long amount) {
    long bits = next();
    int from = choose(accounts, bits);
    int to = chooseOtherThan(from, accounts, bits);
    if (insideWork == 0) {
      bank.transfer(firstAccount + from, firstAccount + to, amount);
    } else {
      ((Ledger) bank)
          .update(
              new int[] {firstAccount + from, firstAccount + to},
              withInsideWork(both -> new long[] {both[0] - amount, both[1] + amount}));
    }
    weightedChanges += amount * (to - from);
    return amount;
  }

  private long callOtherwise(int kind, long amount) {
    if (kind >= withdrawalsEnd) {
      return audited.verifiedTotal();
    }
    int account = firstAccount + choose(accounts, next());
    if (kind < readsEnd) {
      return bank.getAmount(account);
    }
    return change(bank, account, (kind < depositsEnd ? amount : -amount) * AuditedBank.CASH_UNIT);
  }
}
