package org.bankbench.bench.suites.banks;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Operations that are drawn at random, by their weights.
 *
 * @param disjoint whether each thread keeps to its own share of the accounts
 */
public record Mixed(Mix mix, Spread spread, boolean disjoint, int statementSize)
    implements PlainOperations {

  @Override
  public Function<Teller.Context, Teller> tellers(Teller.Team team) {
    int accounts = team.accounts() / (disjoint ? team.threads() : 1);
    LongToIntFunction picker = spread.picker(accounts);
    return context ->
        new MixTeller(context, this, disjoint ? context.worker() * accounts : 0, accounts, picker);
  }

  @Override
  public long fewestAccounts(int threads) {
    return Math.max(widestCall(), spread.fewestChoices()) * (disjoint ? threads : 1);
  }

  @Override
  public int mostThreads(int accounts) {
    return disjoint ? (int) (accounts / fewestAccounts(1)) : Integer.MAX_VALUE;
  }

  @Override
  public double contention(int accounts) {
    return disjoint ? 0 : spread.collision(accounts);
  }

  @Override
  public Object codePath() {
    return List.of(mix, spread.codePath());
  }

  /** Without inside work and statements it allocates nothing. */
  private static final class MixTeller extends Teller {
    private final int first;
    private final int accounts;
    private final int statementSize;
    private final List<Mix.Operation> kinds;

    // The mix as running sums of its weights.
    private final int transfersEnd;
    private final int readsEnd;
    private final int depositsEnd;
    private final int withdrawalsEnd;
    private final int totalsEnd;
    private final int statementsEnd;

    MixTeller(
        Context context, Mixed work, int first, int accounts, @Nullable LongToIntFunction picker) {
      super(context, picker);
      this.first = first;
      this.accounts = accounts;
      statementSize = work.statementSize;
      Mix mix = work.mix;
      kinds = mix.present();
      transfersEnd = mix.transfers();
      readsEnd = transfersEnd + mix.reads();
      depositsEnd = readsEnd + mix.deposits();
      withdrawalsEnd = depositsEnd + mix.withdrawals();
      totalsEnd = withdrawalsEnd + mix.totals();
      statementsEnd = totalsEnd + mix.statements();
    }

    @Override
    long call(long choice, long amount) {
      int drawn = below(statementsEnd, choice);
      if (drawn >= transfersEnd) {
        return callOtherwise(drawn, amount);
      }
      long bits = next();
      int from = choose(accounts, bits);
      return transfer(first + from, first + chooseOtherThan(from, accounts, bits), amount);
    }

    private long callOtherwise(int drawn, long amount) {
      if (drawn >= withdrawalsEnd) {
        return drawn < totalsEnd ? audited.verifiedTotal() : statement();
      }
      int account = first + choose(accounts, next());
      if (drawn < readsEnd) {
        return bank.getAmount(account);
      }
      return change(account, (drawn < depositsEnd ? amount : -amount) * AuditedBank.CASH_UNIT);
    }

    private long statement() {
      int[] indices = new int[statementSize];
      for (int i = 0; i < indices.length; i++) {
        indices[i] = first + choose(accounts, next());
      }
      return statement(indices, first, accounts);
    }

    @Override
    int kindOf(long choice) {
      int drawn = below(statementsEnd, choice);
      if (drawn < readsEnd) {
        return kinds.indexOf(drawn < transfersEnd ? Mix.Operation.TRANSFER : Mix.Operation.READ);
      }
      if (drawn < withdrawalsEnd) {
        return kinds.indexOf(drawn < depositsEnd ? Mix.Operation.DEPOSIT : Mix.Operation.WITHDRAW);
      }
      return kinds.indexOf(drawn < totalsEnd ? Mix.Operation.TOTAL : Mix.Operation.STATEMENT);
    }
  }
}
