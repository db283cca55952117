import java.util.concurrent.locks.StampedLock;
import java.util.function.LongSupplier;
import org.bankbench.api.Bank;
import org.bankbench.api.SequentialBank;
import org.bankbench.rtm.Rtm;

/**
 * Broken: a total reads without a lock, and then validates a stamp that a hardware commit leaves as
 * it was. So it adds up balances from before and after a transfer.
 *
 * <pre>
 * bankbench check --bank-file examples/broken/rtm/InvisibleCommitBank.java
 * </pre>
 */
public class InvisibleCommitBank implements Bank {
  private final StampedLock lock = new StampedLock();
  private final SequentialBank bank;

  public InvisibleCommitBank(int accounts) {
    bank = new SequentialBank(accounts);
  }

  @Override
  public long getTotalAmount() {
    long stamp = lock.tryOptimisticRead();
    long total = bank.getTotalAmount();
    return lock.validate(stamp) ? total : atomically(bank::getTotalAmount);
  }

  private long atomically(LongSupplier body) {
    // The mistake: a transaction that writes must also change the stamp.
    long stamp = Rtm.begin() == Rtm.STARTED ? 0 : lock.writeLock();
    if (lock.isWriteLocked()) {
      Rtm.abort(Rtm.BUSY);
    }
    try {
      return body.getAsLong();
    } finally {
      if (!Rtm.end()) {
        lock.unlockWrite(stamp);
      }
    }
  }

  @Override
  public int getNumberOfAccounts() {
    return bank.getNumberOfAccounts();
  }

  @Override
  public long getAmount(int index) {
    return atomically(() -> bank.getAmount(index));
  }

  @Override
  public long deposit(int index, long amount) {
    return atomically(() -> bank.deposit(index, amount));
  }

  @Override
  public long withdraw(int index, long amount) {
    return atomically(() -> bank.withdraw(index, amount));
  }

  @Override
  public void transfer(int from, int to, long amount) {
    var _ =
        atomically(
            () -> {
              bank.transfer(from, to, amount);
              return 0;
            });
  }
}
