package org.bankbench.tm;

import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;

/**
 * Reduced-hardware NOrec: {@link HybridNorec}, except that a software attempt stores its log in a
 * short hardware transaction. A body too long for the hardware often has a write set that fits.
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
final class RhNorec extends HybridNorec {
  RhNorec(RetryPolicy policy) {
    super(policy);
  }

  @Override
  boolean commitWrites(Transaction tx) {
    // Under the lock the same code runs, which is its rehearsal.
    boolean inHardware = true;
    for (int attempts = 1; ; attempts++) {
      if (!(inHardware ? catchUp(tx) : lockIfValid(tx))) {
        return false;
      }
      int status = Rtm.beginOutermost(inHardware);
      if (status == Rtm.STARTED) {
        break;
      }
      inHardware = prepareRetry(attempts, status);
    }
    if (clock.getVolatile() != (tx.snapshot | (tx.lockedClock & LOCKED))) {
      Rtm.abort(Rtm.BUSY);
    }
    tx.log.writeBack();
    end(tx, true, inHardware);
    if (inHardware) {
      events.increment(TmEvent.HARDWARE_WRITE_BACK);
    }
    return true;
  }

  private boolean catchUp(Transaction tx) {
    return clock.getVolatile() == tx.snapshot || revalidate(tx);
  }
}
