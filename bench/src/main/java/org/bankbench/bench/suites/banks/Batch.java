package org.bankbench.bench.suites.banks;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.bankbench.api.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Balanced entries: one account pays the same amount to each of the others, in one update. Each
 * account that an entry touches is a <em>leg</em>.
 */
public record Batch(int legs, Spread spread) implements Operations {

  @Override
  public Function<Teller.Context, Teller> tellers(Teller.Team team) {
    LongToIntFunction picker = spread.picker(team.accounts() / legs);
    return context -> new BatchTeller(context, legs, team.accounts(), picker);
  }

  @Override
  public List<String> kinds() {
    return List.of("entry");
  }

  @Override
  public double writingShare() {
    return 1;
  }

  @Override
  public Money money() {
    return Money.MOVES;
  }

  @Override
  public boolean needsLedger() {
    return true;
  }

  @Override
  public long fewestAccounts(int threads) {
    return legs * spread.fewestChoices();
  }

  /** Two entries meet in any of their legs; a transfer has two. */
  @Override
  public double contention(int accounts) {
    return spread.collision(accounts) * (legs * legs / 4.0);
  }

  @Override
  public double accountsInCall() {
    return legs;
  }

  @Override
  public Object codePath() {
    return List.of(Batch.class, spread.codePath());
  }

  private static final class BatchTeller extends Teller {
    private final Ledger ledger;

    /**
     * Each leg comes from a slice of the accounts of its own, so legs differ without any search for
     * repeats. This has the first account of each slice, and then the end of the last.
     */
    private final int[] slices;

    BatchTeller(Context context, int legs, long accounts, @Nullable LongToIntFunction picker) {
      super(context, picker);
      ledger = (Ledger) bank;
      slices = IntStream.rangeClosed(0, legs).map(leg -> (int) (leg * accounts / legs)).toArray();
    }

    @Override
    long call(long choice, long amount) {
      int[] indices = new int[slices.length - 1];
      long sum = 0;
      for (int leg = 0; leg < indices.length; leg++) {
        int account = slices[leg] + choose(slices[leg + 1] - slices[leg], next());
        // Shuffled on the way in: ascending indices would spare the banks that sort them.
        int place = below(leg + 1, next());
        indices[leg] = indices[place];
        indices[place] = account;
        sum += account;
      }
      long weightedChange = amount * (sum - (long) indices.length * indices[0]);
      ledger.update(indices, withInsideWork(balances -> firstPaysTheRest(balances, amount)));
      weightedChanges += weightedChange;
      return amount;
    }

    private static long[] firstPaysTheRest(long[] balances, long amount) {
      for (int leg = 1; leg < balances.length; leg++) {
        balances[leg] += amount;
      }
      balances[0] -= amount * (balances.length - 1);
      return balances;
    }
  }
}
