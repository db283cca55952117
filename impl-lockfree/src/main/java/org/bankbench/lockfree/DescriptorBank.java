package org.bankbench.lockfree;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Family;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.api.Update;
import org.bankbench.support.PaddedReferences;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * Lock-free operations by descriptors. A <em>descriptor</em> records what an operation will do, and
 * a <em>mark</em> is an account's state that points to one. An operation on several accounts marks
 * them in index order, each by CAS, works out its result, declares itself complete, and swaps each
 * mark for a plain balance. A mark acts like a lock, except that whoever meets one finishes the
 * operation instead of waiting, which is called <em>helping</em>. Index order keeps helpers from
 * going round in a circle.
 *
 * <p>Such an operation takes effect when it is declared complete, a deposit or withdrawal at its
 * CAS, and a read when it finds plain balances. Every change installs a fresh object, so a CAS
 * cannot mistake a later state for the one it read (ABA).
 *
 * <p>Source: the helping technique of Barnes, "A method for implementing lock-free shared data
 * structures" (SPAA 1993).
 *
 * <p>A subclass may add a fast path. It stays correct if it only ever replaces unmarked states with
 * fresh unmarked ones, all in one atomic step.
 */
public class DescriptorBank implements Ledger {
  /** An immutable state of an account: a balance, marked if {@code operation} is not null. */
  protected static final class AccountState {
    final long balance;
    final @Nullable Descriptor operation;

    AccountState(long balance, @Nullable Descriptor operation) {
      this.balance = balance;
      this.operation = operation;
    }

    /** Makes an unmarked state. */
    public AccountState(long balance) {
      this(balance, null);
    }

    public long balance() {
      return balance;
    }

    public boolean isMarked() {
      return operation != null;
    }
  }

  /** Written by any thread; in this class, only by CAS. */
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
    Total total = new Total();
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
  public void transfer(int fromIndex, int toIndex, long amount) {
    // Before the first mark: a helper must never be handed an operation that throws.
    BankRules.checkTransfer(fromIndex, toIndex, amount, states.length());
    Transfer transfer = new Transfer(fromIndex, toIndex, amount);
    transfer.finish();
    if (transfer.outcome != TransferOutcome.MOVED) {
      throw transfer.outcome == TransferOutcome.UNDERFLOW
          ? BankRules.underflow()
          : BankRules.overflow();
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
    Batch batch = new Batch(indices, update);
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

  private abstract class Descriptor {
    /** Set by any helper, after the result. All helpers work out the same result. */
    volatile boolean complete;

    /**
     * Runs the operation to its end. Any thread may call this, at any time, any number of times.
     */
    abstract void finish();

    /** Marks an account and returns the mark, or null if the operation is already complete. */
    final @Nullable AccountState mark(int index) {
      while (true) {
        // Read the account first. If the operation is incomplete afterwards, it had not yet
        // unmarked this account. In the other order, a late helper marks it again and pays twice.
        AccountState seen = states.getVolatile(index);
        if (complete) {
          return null;
        }
        if (seen.operation == this) {
          return seen;
        }
        if (seen.operation != null) {
          seen.operation.finish();
          continue;
        }
        AccountState mark = new AccountState(seen.balance, this);
        if (states.compareAndSet(index, seen, mark)) {
          return mark;
        }
      }
    }

    /** Swaps our mark, if it is still there, for the marked balance plus {@code change}. */
    final void unmark(int index, long change) {
      AccountState seen = states.getVolatile(index);
      if (seen.operation == this) {
        states.compareAndSet(index, seen, new AccountState(seen.balance + change));
      }
    }
  }

  private enum TransferOutcome {
    MOVED,
    UNDERFLOW,
    OVERFLOW
  }

  private final class Transfer extends Descriptor {
    final int from;
    final int to;
    final long amount;

    /** Published by {@code complete}. Helpers race to write it, all with the same value. */
    @Nullable TransferOutcome outcome;

    Transfer(int from, int to, long amount) {
      this.from = from;
      this.to = to;
      this.amount = amount;
    }

    @Override
    void finish() {
      AccountState lower = mark(Math.min(from, to));
      AccountState higher = mark(Math.max(from, to));
      if (lower != null && higher != null) {
        outcome = from < to ? decide(lower, higher) : decide(higher, lower);
        complete = true;
      }
      long moved = outcome == TransferOutcome.MOVED ? amount : 0;
      unmark(from, -moved);
      unmark(to, moved);
    }

    private TransferOutcome decide(AccountState source, AccountState target) {
      if (!BankRules.canDebit(source.balance, amount)) {
        return TransferOutcome.UNDERFLOW;
      }
      return BankRules.canCredit(target.balance, amount)
          ? TransferOutcome.MOVED
          : TransferOutcome.OVERFLOW;
    }
  }

  private final class Total extends Descriptor {
    /**
     * Negative if it overflowed. Published by {@code complete}. Helpers race to write it, all with
     * the same value.
     */
    long sum;

    @Override
    void finish() {
      markAll();
      for (int i = states.length() - 1; i >= 0; i--) {
        unmark(i, 0);
      }
    }

    private void markAll() {
      long running = 0;
      for (int i = 0; i < states.length(); i++) {
        AccountState mark = mark(i);
        if (mark == null) {
          return;
        }
        running = running < 0 ? running : running + mark.balance;
      }
      sum = running;
      complete = true;
    }
  }

  /** An update of any number of accounts. */
  private final class Batch extends Descriptor {
    final int[] indices;
    final int[] ascending;
    final Update update;

    /** Set by CAS: an {@link Error} may strike one helper's run of the update and not another's. */
    final AtomicReference<@Nullable UpdateResult> firstResult = new AtomicReference<>();

    Batch(int[] indices, Update update) {
      // A copy, because a late helper may read it when the caller has reused its array.
      this.indices = indices.clone();
      this.ascending = LedgerRules.checkedAscending(this.indices, states.length());
      this.update = update;
    }

    @Override
    void finish() {
      StackReserve.ensure();
      long[] before = markAll();
      if (before != null) {
        firstResult.compareAndSet(null, UpdateResult.of(before, update));
        complete = true;
      }
      long[] changes = result().changes();
      for (int i = 0; i < indices.length; i++) {
        unmark(indices[i], changes[i]);
      }
    }

    /** Only for a complete operation. */
    UpdateResult result() {
      return Objects.requireNonNull(firstResult.get());
    }

    /** Returns the balances in the caller's order, or null if the operation is already complete. */
    private long @Nullable [] markAll() {
      for (int index : ascending) {
        if (mark(index) == null) {
          return null;
        }
      }
      long[] balances = new long[indices.length];
      for (int i = 0; i < indices.length; i++) {
        AccountState mark = mark(indices[i]);
        if (mark == null) {
          return null;
        }
        balances[i] = mark.balance;
      }
      return balances;
    }
  }

  /** Registers {@code lockfree}. */
  public static final class DescriptorProvider extends BankProvider {
    public DescriptorProvider() {
      super(
          "lockfree",
          Family.LOCK_FREE,
          Progress.LOCK_FREE,
          "operation descriptors; whoever meets one finishes it",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new DescriptorBank(accounts);
    }
  }
}
