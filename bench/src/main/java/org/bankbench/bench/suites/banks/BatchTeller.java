package org.bankbench.bench.suites.banks;

import java.util.stream.IntStream;
import org.bankbench.api.Ledger;

/**
 * Posts balanced entries: one account pays the same amount to each of the others, in one update.
 * Each account that an entry touches is a <em>leg</em>.
 */
final class BatchTeller extends Teller {
  private final Ledger ledger;

  /**
   * Each leg comes from a slice of the accounts of its own, so legs differ without any search for
   * repeats. This has the first account of each slice, and then the end of the last.
   */
  private final int[] slices;

  BatchTeller(Context context) {
    super(context);
    ledger = (Ledger) context.audited().bank;
    int legs = context.workload().legs();
    long accounts = context.accounts().size();
    slices =
        IntStream.rangeClosed(0, legs)
            .map(leg -> firstAccount + (int) (leg * accounts / legs))
            .toArray();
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
