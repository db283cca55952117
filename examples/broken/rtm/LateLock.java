import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.rtm.Rtm;

/**
 * Broken: its transactions read the fallback lock only when they end. They do not commit beside a
 * holder of the lock, but until they abort they run on data that is half changed, and such code
 * can do anything, even skip the late look at the lock.
 *
 * <pre>
 * bankbench check --lock-file examples/broken/rtm/LateLock.java
 * </pre>
 */
public class LateLock {
  private final ReentrantLock fallback = new ReentrantLock();

  public void lock() {
    if (Rtm.begin() != Rtm.STARTED) {
      fallback.lock();
    }
  }

  public void unlock() {
    // The mistake: this belongs at the end of lock().
    if (fallback.isLocked()) {
      Rtm.abort(Rtm.BUSY);
    }
    if (!Rtm.end()) {
      fallback.unlock();
    }
  }
}
