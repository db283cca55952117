package org.bankbench.lockfree;

import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.PaddedReferences;
import org.jspecify.annotations.Nullable;

/**
 * Lock-free operations by descriptors. A {@link Descriptor} records what an operation will do, and
 * a <em>mark</em> is an account's state that points to one. An operation marks its accounts in
 * index order, each by CAS, declares itself complete, which is where it takes effect, and swaps
 * each mark for a new balance. A mark acts like a lock, except that whoever meets one finishes the
 * operation instead of waiting. Index order keeps such <em>helpers</em> from going round in a
 * circle. A call on one account needs no descriptor: it takes effect at its read or its CAS.
 *
 * <p>Source: Barnes, "A method for implementing lock-free shared data structures" (SPAA 1993).
 */
public class DescriptorBank implements Ledger {
  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    // Before the first mark: a helper must never be handed an operation that throws.
    BankRules.checkTransfer(fromIndex, toIndex, amount, states.length());
    Transfer transfer = new Transfer(states, fromIndex, toIndex, amount);
    transfer.finish();
    if (transfer.outcome != Outcome.MOVED) {
      throw transfer.outcome == Outcome.UNDERFLOW ? BankRules.underflow() : BankRules.overflow();
    }
  }

  private static final class Transfer extends Descriptor {
    /** The caller runs this, and so does every thread that meets one of its marks. */
    @Override
    void finish() {
      AccountState lower = mark(Math.min(from, to));
      AccountState higher = mark(Math.max(from, to));
      if (lower != null && higher != null) {
        outcome = from < to ? decide(lower, higher) : decide(higher, lower);
        complete = true;
      }
      long moved = outcome == Outcome.MOVED ? amount : 0;
      unmark(from, -moved);
      unmark(to, moved);
    }

    private Outcome decide(AccountState source, AccountState target) {
      if (!BankRules.canDebit(source.balance, amount)) {
        return Outcome.UNDERFLOW;
      }
      return BankRules.canCredit(target.balance, amount) ? Outcome.MOVED : Outcome.OVERFLOW;
    }

    private final int from;
    private final int to;
    private final long amount;

    /** Published by {@code complete}. Helpers race to write it, all with the same value. */
    private @Nullable Outcome outcome;

    Transfer(PaddedReferences<AccountState> states, int from, int to, long amount) {
      super(states);
      this.from = from;
      this.to = to;
      this.amount = amount;
    }
  }

  private enum Outcome {
    MOVED,
    UNDERFLOW,
    OVERFLOW
  }

  /**
   * Written by any thread; in this package, only by CAS. A subclass may add a fast path. That stays
   * correct if it only replaces unmarked states with fresh unmarked ones, all in one atomic step.
   */
  protected final PaddedReferences<AccountState> states;

  protected DescriptorBank(int accounts) {
    states = new PaddedReferences<>(BankRules.checkSize(accounts), _ -> new AccountState(0));
  }

  @Override
  public int getNumberOfAccounts() {
    return states.length();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, states.length());
    return unmarked(index).balance;
  }

  @Override
  public long getTotalAmount() {
    TotalDescriptor total = new TotalDescriptor(states);
    total.finish();
    if (total.sum < 0) {
      throw BankRules.totalOverflow();
    }
    return total.sum;
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, states.length());
    while (true) {
      AccountState seen = unmarked(index);
      long credited = BankRules.credited(seen.balance, amount);
      if (states.compareAndSet(index, seen, new AccountState(credited))) {
        return credited;
      }
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, states.length());
    while (true) {
      AccountState seen = unmarked(index);
      long debited = BankRules.debited(seen.balance, amount);
      if (states.compareAndSet(index, seen, new AccountState(debited))) {
        return debited;
      }
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, states.length());
    AccountState[] seen = readTwice(indices);
    return seen != null ? balances(seen) : run(indices, UpdateResult.NO_CHANGE).before();
  }

  @Override
  public void update(int[] indices, Update update) {
    run(indices, update).throwIfRefused();
  }

  /**
   * Returns unmarked states that stood together, or null if another operation came in between. A
   * state never returns to its account, so it is enough to find the same ones twice.
   */
  protected final AccountState @Nullable [] readTwice(int[] indices) {
    AccountState[] seen = new AccountState[indices.length];
    for (int i = 0; i < indices.length; i++) {
      seen[i] = states.getVolatile(indices[i]);
    }
    for (int i = 0; i < indices.length; i++) {
      if (seen[i].isMarked() || states.getVolatile(indices[i]) != seen[i]) {
        return null;
      }
    }
    return seen;
  }

  protected static long[] balances(AccountState[] seen) {
    long[] balances = new long[seen.length];
    for (int i = 0; i < seen.length; i++) {
      balances[i] = seen[i].balance;
    }
    return balances;
  }

  private UpdateResult run(int[] indices, Update update) {
    BatchDescriptor batch = new BatchDescriptor(states, indices, update);
    batch.finish();
    return batch.result();
  }

  /** Returns the account's state, after finishing any operation that has marked it. */
  private AccountState unmarked(int index) {
    while (true) {
      AccountState seen = states.getVolatile(index);
      if (seen.operation == null) {
        return seen;
      }
      seen.operation.finish();
    }
  }
}
