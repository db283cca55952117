package org.bankbench.htm;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.lockfree.AccountState;
import org.bankbench.lockfree.DescriptorBank;
import org.bankbench.rtm.AbortCause;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.rtm.RtmEvent;
import org.bankbench.support.Backoff;
import org.bankbench.support.CapacityHistory;
import org.bankbench.support.PaddedReferences;
import org.bankbench.support.ThreadCounters;

/**
 * {@link DescriptorBank} with a hardware fast path. A transfer or an update replaces all its
 * unmarked states in one hardware transaction, and a total reads all the states in one; they take
 * effect when that commits. The two paths need no lock between them: hardware leaves a marked
 * account alone, and a descriptor's CAS fails on a state that hardware has replaced. After a
 * bounded number of attempts an operation uses a descriptor, so the bank is still lock-free.
 *
 * <p>An operation on one account is already one read or one CAS, which a transaction could only
 * slow down. It goes straight to the descriptor bank and counts as a fallback, as do a refusal and
 * {@link #getAmounts}, which mostly gets by with plain reads.
 *
 * <p>The fallback shares no code with the transactions, so it cannot get that code linked and
 * compiled (see {@link org.bankbench.rtm}). An operation whose abort the JVM may have caused
 * therefore <em>rehearses</em> it first: the same call sites, with no transaction and no effect.
 * Totals and updates that keep overflowing the hardware mostly skip both the attempts and the
 * rehearsal.
 *
 * <p>Source: Koval, "Hardware transactional memory in Java" (JPoint 2018). Departure: a change
 * reads, computes and allocates before its transaction, which keeps that as short as can be.
 */
public final class HardwareDescriptorBank extends DescriptorBank implements Instrumented {
  private static final long NO_TOTAL = -1;

  private enum NextStep {
    IN_HARDWARE,
    REHEARSE,
    FALL_BACK
  }

  private final ThreadCounters<RtmEvent> events = new ThreadCounters<>(RtmEvent.class);
  private final CapacityHistory totals = new CapacityHistory();
  private final CapacityHistory updates = new CapacityHistory();
  private final RetryPolicy policy;
  private final NextStep firstStep;

  /** With {@code tryHardware} on a machine that has no RTM, every attempt aborts. */
  HardwareDescriptorBank(int accounts, RetryPolicy policy, boolean tryHardware) {
    super(accounts);
    this.policy = policy;
    firstStep = tryHardware && policy.maxAttempts() > 0 ? NextStep.IN_HARDWARE : NextStep.FALL_BACK;
  }

  @Override
  public long getAmount(int index) {
    events.increment(RtmEvent.FALLBACK);
    return super.getAmount(index);
  }

  @Override
  public long getTotalAmount() {
    long total = totalInHardware();
    events.increment(total == NO_TOTAL ? RtmEvent.FALLBACK : RtmEvent.COMMIT);
    return total == NO_TOTAL ? super.getTotalAmount() : total;
  }

  @Override
  public long deposit(int index, long amount) {
    events.increment(RtmEvent.FALLBACK);
    return super.deposit(index, amount);
  }

  @Override
  public long withdraw(int index, long amount) {
    events.increment(RtmEvent.FALLBACK);
    return super.withdraw(index, amount);
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, states.length());
    if (transferInHardware(fromIndex, toIndex, amount)) {
      events.increment(RtmEvent.COMMIT);
    } else {
      events.increment(RtmEvent.FALLBACK);
      super.transfer(fromIndex, toIndex, amount);
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    events.increment(RtmEvent.FALLBACK);
    return super.getAmounts(indices);
  }

  @Override
  public void update(int[] indices, Update update) {
    boolean committed = false;
    try {
      committed = updateInHardware(indices, update);
    } finally {
      events.increment(committed ? RtmEvent.COMMIT : RtmEvent.FALLBACK);
    }
    if (!committed) {
      super.update(indices, update);
    }
  }

  @Override
  public Map<Counter, Long> counters() {
    return HardwareBankProvider.counters(events::sum);
  }

  private boolean transferInHardware(int fromIndex, int toIndex, long amount) {
    NextStep step = firstStep;
    for (int attempts = 1; step != NextStep.FALL_BACK; attempts++) {
      AccountState source = states.getVolatile(fromIndex);
      AccountState target = states.getVolatile(toIndex);
      // Leave marks and refusals to a descriptor. It keeps its first account while it helps at the
      // second, whereas hardware would have to start again after helping.
      if (source.isMarked()
          || target.isMarked()
          || !BankRules.canDebit(source.balance(), amount)
          || !BankRules.canCredit(target.balance(), amount)) {
        return false;
      }
      AccountState debited = new AccountState(source.balance() - amount);
      AccountState credited = new AccountState(target.balance() + amount);

      boolean inHardware = step == NextStep.IN_HARDWARE;
      PaddedReferences<AccountState> slots = inHardware ? states : scratchCopy(source, target);
      int from = inHardware ? fromIndex : 0;
      int to = inHardware ? toIndex : 1;
      int status = Rtm.beginOutermost(inHardware);
      if (status == Rtm.STARTED) {
        if (slots.getVolatile(from) != source || slots.getVolatile(to) != target) {
          Rtm.abort(Rtm.BUSY);
        }
        slots.setPlain(from, debited);
        slots.setPlain(to, credited);
        Rtm.endOutermost(inHardware);
        return inHardware;
      }
      step = afterAbort(attempts, status);
    }
    return false;
  }

  private boolean updateInHardware(int[] indices, Update update) {
    NextStep step = updates.shouldSkip() ? NextStep.FALL_BACK : firstStep;
    for (int attempts = 1; step != NextStep.FALL_BACK; attempts++) {
      LedgerRules.checkIndices(indices, states.length());
      AccountState[] seen = readTwice(indices);
      if (seen == null) {
        return false;
      }
      long[] updated = LedgerRules.updated(balances(seen), update);
      AccountState[] fresh = new AccountState[seen.length];
      Arrays.setAll(fresh, i -> new AccountState(updated[i]));

      boolean inHardware = step == NextStep.IN_HARDWARE;
      PaddedReferences<AccountState> slots = inHardware ? states : scratchCopy(seen);
      int[] places = inHardware ? indices : IntStream.range(0, seen.length).toArray();
      int status = replaceAll(inHardware, slots, places, seen, fresh);
      if (status == Rtm.STARTED) {
        if (inHardware) {
          updates.recordCommit();
        }
        return inHardware;
      }
      step = afterAbort(attempts, status, updates);
    }
    return false;
  }

  /** The transaction of an update. Returns {@link Rtm#STARTED} if it ran to its end. */
  private static int replaceAll(
      boolean inHardware,
      PaddedReferences<AccountState> slots,
      int[] places,
      AccountState[] seen,
      AccountState[] fresh) {
    int status = Rtm.beginOutermost(inHardware);
    if (status == Rtm.STARTED) {
      for (int i = 0; i < places.length; i++) {
        if (slots.getVolatile(places[i]) != seen[i]) {
          Rtm.abort(Rtm.BUSY);
        }
        slots.setPlain(places[i], fresh[i]);
      }
      Rtm.endOutermost(inHardware);
    }
    return status;
  }

  private long totalInHardware() {
    NextStep step = totals.shouldSkip() ? NextStep.FALL_BACK : firstStep;
    for (int attempts = 1; step != NextStep.FALL_BACK; attempts++) {
      boolean inHardware = step == NextStep.IN_HARDWARE;
      int status = Rtm.beginOutermost(inHardware);
      if (status == Rtm.STARTED) {
        long total = sumOfUnmarked();
        Rtm.endOutermost(inHardware);
        if (!inHardware) {
          return NO_TOTAL;
        }
        totals.recordCommit();
        return total;
      }
      step = afterAbort(attempts, status, totals);
    }
    return NO_TOTAL;
  }

  /** Returns {@code NO_TOTAL} on meeting a mark or an overflow, which descriptors must handle. */
  private long sumOfUnmarked() {
    long total = 0;
    for (int i = 0; i < states.length(); i++) {
      AccountState state = states.getVolatile(i);
      total += state.balance();
      if (state.isMarked() || total < 0) {
        return NO_TOTAL;
      }
    }
    return total;
  }

  private NextStep afterAbort(int attempts, int status, CapacityHistory history) {
    NextStep next = afterAbort(attempts, status);
    if (next != NextStep.IN_HARDWARE && AbortCause.of(status) == AbortCause.CAPACITY) {
      history.recordOverflow();
    }
    return next;
  }

  private NextStep afterAbort(int attempts, int status) {
    events.increment(RtmEvent.ofAbort(status));
    if (policy.shouldRetry(attempts, status)) {
      Backoff.jitter(attempts);
      return NextStep.IN_HARDWARE;
    }
    return AbortCause.rehearsalMayHelp(status) ? NextStep.REHEARSE : NextStep.FALL_BACK;
  }

  private static PaddedReferences<AccountState> scratchCopy(AccountState... seen) {
    return new PaddedReferences<>(seen.length, i -> seen[i]);
  }
}
