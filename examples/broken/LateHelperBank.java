import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A late helper applies an operation twice. It sees that the operation is incomplete and stalls.
 * Another thread completes the operation and unmarks the accounts. The helper wakes, finds a plain
 * balance, marks it, and so applies the change again.
 *
 * <p>Mend: read the account first and test {@code complete} second. If the operation is incomplete
 * after the read, the state that was read is from before the unmarking, and a late CAS fails.
 */
public class LateHelperBank implements Bank {
  /** A balance, marked if {@code operation} is not null. CAS compares states by identity. */
  private record State(long balance, Operation operation) {}

  private final AtomicReferenceArray<State> states;

  public LateHelperBank(int accounts) {
    states = new AtomicReferenceArray<>(accounts);
    for (int i = 0; i < accounts; i++) {
      states.set(i, new State(0, null));
    }
  }

  @Override
  public int getNumberOfAccounts() {
    return states.length();
  }

  @Override
  public long getAmount(int index) {
    return run(new int[] {index}, new long[1]);
  }

  @Override
  public long getTotalAmount() {
    return run(IntStream.range(0, states.length()).toArray(), new long[states.length()]);
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, states.length());
    return run(new int[] {index}, new long[] {amount});
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, states.length());
    return run(new int[] {index}, new long[] {-amount});
  }

  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, states.length());
    long toLow = from < to ? -amount : amount;
    run(new int[] {Math.min(from, to), Math.max(from, to)}, new long[] {toLow, -toLow});
  }

  /** Changes accounts, given in index order, and returns the sum of their new balances. */
  private long run(int[] accounts, long[] changes) {
    Operation operation = new Operation(accounts, changes);
    operation.finish();
    if (operation.refused) {
      throw new IllegalStateException("too little money, or too much");
    }
    return operation.sum;
  }

  /** Marks its accounts, decides, and unmarks them. Whoever meets a mark calls {@link #finish}. */
  private final class Operation {
    final int[] accounts;
    final long[] changes;
    boolean refused;
    long sum;

    /** Publishes the two fields above, to which all helpers write the same values. */
    volatile boolean complete;

    Operation(int[] accounts, long[] changes) {
      this.accounts = accounts;
      this.changes = changes;
    }

    void finish() {
      decide();
      for (int i = 0; i < accounts.length; i++) {
        State seen = states.get(accounts[i]);
        if (seen.operation == this) {
          long balance = refused ? seen.balance : seen.balance + changes[i];
          states.compareAndSet(accounts[i], seen, new State(balance, null));
        }
      }
    }

    private void decide() {
      boolean outOfRange = false;
      long total = 0;
      for (int i = 0; i < accounts.length; i++) {
        State mark = mark(accounts[i]);
        if (mark == null) {
          return;
        }
        outOfRange |= changes[i] < -mark.balance || changes[i] > MAX_AMOUNT - mark.balance;
        total += mark.balance + changes[i];
      }
      refused = outOfRange;
      sum = total;
      complete = true;
    }

    /** Returns our mark on an account, or null if the operation is already complete. */
    private State mark(int account) {
      while (true) {
        if (complete) {
          return null;
        }
        State seen = states.get(account); // BUG: belongs before the test above.
        if (seen.operation == this) {
          return seen;
        } else if (seen.operation != null) {
          seen.operation.finish();
        } else {
          states.compareAndSet(account, seen, new State(seen.balance, this));
        }
      }
    }
  }
}
