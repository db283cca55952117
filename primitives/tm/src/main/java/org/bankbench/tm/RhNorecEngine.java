package org.bankbench.tm;

import java.util.stream.Stream;
import org.bankbench.rtm.AbortCause;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.CapacityHistory;

/**
 * Reduced-hardware NOrec: {@link HybridNorecEngine}, except that a software attempt stores its log
 * in a short hardware transaction. A body too long for the hardware often has a write set that
 * fits.
 *
 * <p>Nobody can see half of such a commit, so it needs no barrier, and aborts only the hardware
 * transactions that share a cache line with it. It takes effect when the short transaction commits,
 * having found the clock still at the snapshot. If that transaction keeps aborting, the commit
 * takes the lock and raises the barrier after all. Blocking.
 *
 * <p>Source: Matveev and Shavit, "Reduced hardware NOrec" (ASPLOS 2015). Departures: there the
 * hardware takes over at the body's first write, and another short transaction runs its first
 * reads. Here the whole body runs in software, with its writes in the log.
 */
class RhNorecEngine extends HybridNorecEngine {
  /** For the short transactions, by the number of binary digits in the length of the log. */
  private final CapacityHistory[] writeBacks =
      Stream.generate(CapacityHistory::new).limit(Integer.SIZE).toArray(CapacityHistory[]::new);

  RhNorecEngine(RetryPolicy policy) {
    super(policy);
  }

  @Override
  boolean commitWrites(NorecTransaction own) {
    var tx = (HybridTransaction) own;
    CapacityHistory history = writeBacks[Integer.numberOfLeadingZeros(tx.log().size())];
    // Under the lock the same code runs, which is its rehearsal.
    boolean inHardware = !history.shouldSkip();
    for (int attempts = 1; ; attempts++) {
      if (!(inHardware ? catchUp(tx) : lockIfValid(tx))) {
        return false;
      }
      tx.directVersion = tx.snapshot + TICK;
      tx.notesPerWrite = 1;
      int status = Rtm.beginOutermost(inHardware);
      if (status == Rtm.STARTED) {
        break;
      }
      inHardware = prepareRetry(tx, attempts, status);
      if (!inHardware && AbortCause.of(status) == AbortCause.CAPACITY) {
        history.recordOverflow();
      }
    }
    abortIfBusy(clock.getVolatile() ^ tx.snapshot);
    tx.writeBack(tx.directVersion);
    end(tx, true, inHardware);
    if (inHardware) {
      history.recordCommit();
      tx.events.increment(TmEvent.HARDWARE_WRITE_BACK);
    } else {
      unlock(tx);
    }
    return true;
  }

  private boolean catchUp(NorecTransaction tx) {
    return clock.getVolatile() == tx.snapshot || revalidate(tx);
  }
}
