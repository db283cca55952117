import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;
import org.bankbench.rtm.Rtm;

/**
 * Broken: its transactions never read the fallback lock, so they run while a call that holds the
 * lock is half done. Without RTM every call takes the lock, and only the layer {@code hardware}
 * can tell.
 *
 * <pre>
 * bankbench check --bank-file examples/broken/rtm/UnsubscribedBank.java
 * </pre>
 */
public class UnsubscribedBank implements Ledger {
  private final ReentrantLock fallback = new ReentrantLock();
  private final SequentialBank bank;

  public UnsubscribedBank(int accounts) {
    bank = new SequentialBank(accounts);
  }

  private <T> T atomically(Supplier<T> body) {
    boolean elided = Rtm.begin() == Rtm.STARTED;
    // The mistake: here it must abort if the lock is held.
    if (!elided) {
      fallback.lock();
    }
    try {
      return body.get();
    } finally {
      if (!Rtm.end()) {
        fallback.unlock();
      }
    }
  }

  private void atomically(Runnable body) {
    var _ =
        atomically(
            () -> {
              body.run();
              return 0;
            });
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
  public long getTotalAmount() {
    return atomically(bank::getTotalAmount);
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
    atomically(() -> bank.transfer(from, to, amount));
  }

  @Override
  public long[] getAmounts(int... indices) {
    return atomically(() -> bank.getAmounts(indices));
  }

  @Override
  public void update(int[] indices, Update update) {
    atomically(() -> bank.update(indices, update));
  }
}
