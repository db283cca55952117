package org.bankbench.check.stress;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.Call;
import org.bankbench.check.model.Rule;

/** Every thread moves one account the same way by 1, so each balance is returned exactly once. */
final class SingleAccountCounting implements StressWorkload {
  /** More than all threads together ever step. */
  private static final int OPENING = 20_000_000;

  private final Bank bank;
  private final Call call;
  private final int direction;

  /** For each thread, how far from the opening balance its results were. */
  private final List<BitSet> distances = new ArrayList<>();

  SingleAccountCounting(Bank bank, boolean upwards) {
    this.bank = bank;
    call = upwards ? Call.deposit(0, 1) : Call.withdraw(0, 1);
    direction = upwards ? 1 : -1;
    bank.deposit(0, OPENING);
  }

  @Override
  public Client newClient() {
    BitSet seen = new BitSet();
    distances.add(seen);
    return _ -> {
      long balance = call.on(bank)[0];
      long distance = (balance - OPENING) * direction;
      if (distance < Math.max(1, seen.length()) || distance > OPENING) {
        throw violation(Rule.ATOMIC_UPDATE, call + " returned " + balance + " out of turn");
      }
      seen.set((int) distance);
      return 1;
    };
  }

  @Override
  public void verify() {
    BitSet all = new BitSet();
    for (BitSet seen : distances) {
      BitSet twice = (BitSet) seen.clone();
      twice.and(all);
      if (!twice.isEmpty()) {
        throw violation(
            Rule.ATOMIC_UPDATE, call + " returned " + at(twice.nextSetBit(0)) + " to two threads");
      }
      all.or(seen);
    }
    int calls = all.cardinality();
    if (all.nextClearBit(1) <= calls) {
      throw violation(Rule.ATOMIC_UPDATE, "no " + call + " returned " + at(all.nextClearBit(1)));
    }
    long balance = bank.getAmount(0);
    if (balance != at(calls)) {
      throw violation(
          Rule.ATOMIC_UPDATE, "the account ended with " + balance + " instead of " + at(calls));
    }
  }

  private long at(int distance) {
    return OPENING + (long) direction * distance;
  }

  @Override
  public List<String> describe() {
    return List.of(Call.deposit(0, OPENING).toString(), "every thread, again and again: " + call);
  }
}
