package org.bankbench.check.stress;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.bankbench.api.Ledger;
import org.bankbench.check.harness.Call;
import org.bankbench.check.model.Rule;

/**
 * Transfers, and updates that take from one account what they give to others. Every reading of all
 * accounts must add up to the same total, whether {@code getAmounts} returns it or an update is
 * given it. In the end every balance must match the threads' own books.
 */
final class BalancedUpdates implements StressWorkload {
  private static final int LARGEST_AMOUNT = 20;

  private final Ledger ledger;
  private final int accounts;
  private final long opening;
  private final boolean readsMany;
  private final ExpectedBalances expected;

  /** Sums that updates were wrongly given. A bank may swallow what an update throws, and retry. */
  private final List<Long> tornSums = new CopyOnWriteArrayList<>();

  /** Without {@code readsMany}, a total stands in for each {@code getAmounts}. */
  BalancedUpdates(Ledger ledger, int accounts, long opening, boolean readsMany) {
    this.ledger = ledger;
    this.accounts = accounts;
    this.opening = opening;
    this.readsMany = readsMany;
    expected = new ExpectedBalances(ledger, accounts, opening);
  }

  @Override
  public Client newClient() {
    long[] book = expected.newBook();
    return random -> {
      int kind = random.nextInt(6);
      if (kind == 0) {
        read(random);
        return 1;
      }
      try {
        switch (kind) {
          case 1 -> transfer(random, book);
          case 2 -> update(RandomIndices.of(accounts, accounts, random), random, book);
          default -> update(RandomIndices.few(accounts, random), random, book);
        }
      } catch (IllegalStateException refusal) {
        // Too little money, so there is nothing to book.
      }
      return 1;
    };
  }

  private void read(RandomGenerator random) {
    Call call =
        readsMany ? Call.readMany(RandomIndices.of(accounts, accounts, random)) : Call.total();
    long sum = LongStream.of(call.on(ledger)).sum();
    if (sum != opening * accounts) {
      throw violation(
          readsMany ? Rule.ATOMIC_SNAPSHOT : Rule.ATOMIC_TOTAL, call + " returned " + torn(sum));
    }
  }

  private void transfer(RandomGenerator random, long[] book) {
    int[] pair = RandomIndices.of(2, accounts, random);
    ledger.transfer(pair[0], pair[1], 1);
    book[pair[0]]--;
    book[pair[1]]++;
  }

  /** The first account pays each of the others. */
  private void update(int[] indices, RandomGenerator random, long[] book) {
    long each = 1L + random.nextInt(LARGEST_AMOUNT);
    ledger.update(indices.clone(), balances -> paid(balances, each));
    for (int i = 1; i < indices.length; i++) {
      book[indices[0]] -= each;
      book[indices[i]] += each;
    }
  }

  private long[] paid(long[] balances, long each) {
    if (balances.length == accounts) {
      long sum = LongStream.of(balances).sum();
      if (sum != opening * accounts && tornSums.isEmpty()) {
        tornSums.add(sum);
      }
    }
    for (int i = 1; i < balances.length; i++) {
      balances[0] -= each;
      balances[i] += each;
    }
    return balances;
  }

  @Override
  public void verify() {
    expected.verify(this);
    if (!tornSums.isEmpty()) {
      throw violation(
          Rule.ATOMIC_SNAPSHOT, "an update of all accounts was given " + torn(tornSums.getFirst()));
    }
  }

  private String torn(long sum) {
    return sum + " in all, but the bank always held " + opening * accounts;
  }

  @Override
  public List<String> describe() {
    return List.of(
        expected.describe(),
        "every thread: random transfers, updates that only move money, and readings of all"
            + " accounts");
  }
}
