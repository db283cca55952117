package org.bankbench.lockfree;

import static org.bankbench.lockfree.ReusableDescriptor.FAILED;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.Spin;

/**
 * The totals of a {@link WordBank}. A total announces itself, and adds up the accounts in index
 * order without marking them. A call that starts after the announcement first finishes the total. A
 * transfer whose first mark comes after it moves nothing and starts again; any other is over by the
 * time that the total gets past its lower account. So the sum has all of a transfer or none. It can
 * also meet deposits and withdrawals, but only those in progress at the announcement. The total
 * takes effect at that instant, just after the calls that it counted and just before the rest.
 *
 * <p>So a transfer gets through only between two totals. After a total that has held up a call,
 * every thread leaves a gap before it announces the next. Padded, because every call reads it.
 */
final class WordTotals extends Padded {
  private static final long NONE = 0;

  /** Time for a thread that has helped a total to get its transfer through before the next. */
  private static final long GAP_NANOS = 1_000;

  private static final VarHandle ANNOUNCED =
      Handles.field(MethodHandles.lookup(), "announced", long.class);

  private final WordBank bank;
  private final Runnable leaveGap;

  /** The name of the total in progress, or {@code NONE}. Written by any thread, by CAS. */
  private volatile long announced;

  /**
   * The name of a total that has held up a call, until a gap has followed it. A name and not a
   * flag, so that a thread which ends one gap late cannot cancel the next.
   */
  private final PaddedLong heldUpBy = PaddedLong.zero();

  WordTotals(WordBank bank) {
    this(bank, () -> Spin.forNanos(GAP_NANOS));
  }

  WordTotals(WordBank bank, Runnable leaveGap) {
    this.bank = bank;
    this.leaveGap = leaveGap;
  }

  /** Returns the sum of all balances, or {@code FAILED} if it overflows. */
  long take() {
    ReusableDescriptor mine = bank.descriptors.claim();
    announce(mine.name());
    finish(mine.name());
    long sum = mine.outcome();
    mine.release();
    return sum;
  }

  /**
   * Says whether no total is announced. A transfer asks after it has marked its lower account, so
   * that a total announced later is sure to meet that mark.
   */
  boolean isClear() {
    return announced == NONE;
  }

  /** For every call but a total: finishes the total that is in progress, if there is one. */
  void help() {
    long total = announced;
    if (total != NONE) {
      askForGapAfter(total);
      finish(total);
    }
  }

  void askForGapAfter(long total) {
    heldUpBy.setRelease(total);
  }

  void announce(long total) {
    while (true) {
      long inProgress = announced;
      long heldUp = heldUpBy.getVolatile();
      if (inProgress != NONE) {
        finish(inProgress);
      } else if (heldUp != NONE) {
        leaveGap.run();
        heldUpBy.compareAndSet(heldUp, NONE);
      } else if (ANNOUNCED.compareAndSet(this, NONE, total)) {
        return;
      }
    }
  }

  /**
   * Adds up the accounts for an announced total. Helpers can reach different sums, because of calls
   * that were in progress at the announcement. Any sum reached while the total is undecided is
   * right, and the first one counts.
   */
  private void finish(long total) {
    WordBank bank = this.bank;
    ReusableDescriptor original = bank.descriptors.named(total);
    int accounts = bank.getNumberOfAccounts();
    long sum = 0;
    for (int i = 0; i < accounts && sum >= 0 && original.isUndecided(total); i++) {
      sum += bank.balance(i);
    }
    original.decide(total, sum >= 0 ? sum : FAILED);
    ANNOUNCED.compareAndSet(this, total, NONE);
  }
}
