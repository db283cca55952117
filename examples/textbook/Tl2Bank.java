import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.ToLongFunction;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A whole software transactional memory, written to be read; {@code stm-tl2} is the fast one.
 *
 * <p>A global clock counts commits, and each account has a <em>version</em>: the time of its last
 * change. A transaction notes the time at its start, reads only accounts that are no newer, and
 * keeps its writes to itself. To commit, it locks what it wrote, advances the clock, which is where
 * it takes effect, checks its reads again, and writes. At any conflict it starts again. Blocking,
 * because of the locks, and a long total can be made to start again for ever.
 *
 * <p>Source: Dice, Shalev and Shavit, "Transactional locking II" (DISC 2006).
 */
public class Tl2Bank implements Bank {
  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, getNumberOfAccounts());
    atomically(
        tx -> {
          tx.write(from, BankRules.debited(tx.read(from), amount));
          return tx.write(to, BankRules.credited(tx.read(to), amount));
        });
  }

  /** Any other exception, such as a refusal, ends the transaction, and its writes with it. */
  private long atomically(ToLongFunction<Transaction> body) {
    while (true) {
      Transaction tx = new Transaction();
      try {
        long result = body.applyAsLong(tx);
        tx.commit();
        return result;
      } catch (Conflict _) {
        Thread.yield(); // The other transaction may need this core to finish.
      }
    }
  }

  private final class Transaction {
    private final long start = clock.get();
    private final List<Integer> reads = new ArrayList<>();

    /** Sorted, so that two commits try their locks in one order and cannot both fail on them. */
    private final Map<Integer, Long> writes = new TreeMap<>();

    /** The accounts that the commit has locked, each with the version that it had. */
    private final Map<Integer, Long> locked = new TreeMap<>();

    /** Returns the balance as of {@code start}, so a body never sees half of another commit. */
    long read(int index) {
      if (writes.containsKey(index)) {
        return writes.get(index);
      }
      requireUnchanged(versions.get(index)); // Or an earlier commit may have yet to write.
      long balance = balances.get(index);
      requireUnchanged(versions.get(index)); // Or a later commit may have written already.
      reads.add(index);
      return balance;
    }

    long write(int index, long balance) {
      writes.put(index, balance);
      return balance;
    }

    void commit() {
      if (writes.isEmpty()) {
        return; // All its reads were as of its start, which is where it takes effect.
      }
      try {
        writes.keySet().forEach(this::lock);
        long now = clock.incrementAndGet();
        for (int index : reads) {
          requireUnchanged(locked.getOrDefault(index, versions.get(index)));
        }
        writes.forEach(balances::set);
        locked.replaceAll((_, _) -> now);
      } finally {
        locked.forEach(versions::set); // Unlocks; after a conflict, with the old versions.
      }
    }

    private void lock(int index) {
      long version = versions.get(index);
      if (version == LOCKED || !versions.compareAndSet(index, version, LOCKED)) {
        throw new Conflict();
      }
      locked.put(index, version);
    }

    private void requireUnchanged(long version) {
      if (version == LOCKED || version > start) {
        throw new Conflict();
      }
    }
  }

  private static final class Conflict extends RuntimeException {
    Conflict() {
      super(null, null, false, false); // No stack trace, which would cost more than the retry.
    }
  }

  private static final long LOCKED = -1;

  private final AtomicLong clock = new AtomicLong();
  private final AtomicLongArray balances;
  private final AtomicLongArray versions;

  public Tl2Bank(int accounts) {
    balances = new AtomicLongArray(accounts);
    versions = new AtomicLongArray(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, getNumberOfAccounts());
    return atomically(tx -> tx.read(index));
  }

  @Override
  public long getTotalAmount() {
    return atomically(
        tx -> {
          long total = 0;
          for (int index = 0; index < getNumberOfAccounts(); index++) {
            total = BankRules.addToTotal(total, tx.read(index));
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, getNumberOfAccounts());
    return atomically(tx -> tx.write(index, BankRules.credited(tx.read(index), amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, getNumberOfAccounts());
    return atomically(tx -> tx.write(index, BankRules.debited(tx.read(index), amount)));
  }
}
