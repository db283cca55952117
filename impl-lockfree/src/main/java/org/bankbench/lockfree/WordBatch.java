package org.bankbench.lockfree;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to update any number of a {@link WordBank}'s accounts. It follows the steps of that
 * bank's transfer: mark the accounts in index order, decide the outcome by CAS, which is where it
 * takes effect, and swap each mark for a balance. Whoever meets a mark does the remaining steps.
 *
 * <p>As in a transfer, a late helper can mark an account when the batch is over. So each thread
 * marks with a name of its own, and the outcome lists the marks that count. And as in a transfer, a
 * batch whose first mark comes while a total is announced changes nothing and starts again. That
 * holds for a mere read too, or it and the total could see two changes in opposite orders.
 *
 * <p>A <em>leg</em> is an account's place in index order.
 */
final class WordBatch {
  /** One thread's marks. {@code replaced} has, for each leg, the balance that its mark replaced. */
  static final class Marker {
    private final WordBatch batch;
    private final long mark;

    /** Written by the marking thread, and published by the CAS that marks that leg. */
    private final long[] replaced;

    private Marker(WordBatch batch, long mark) {
      this.batch = batch;
      this.mark = mark;
      replaced = new long[batch.ascending.length];
    }
  }

  /** The marker that counts at each leg, and the update's result, or null to start again. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Decision(Marker[] markers, @Nullable UpdateResult result) {}

  private static final Decision START_AGAIN = new Decision(new Marker[0], null);

  /** Set in the marks of a batch. It is free in every descriptor's name. */
  private static final long BATCH_BIT = 2;

  private final WordBank bank;
  private final int[] ascending;

  /** For each leg, where the caller named that account. */
  private final int[] positions;

  private final Update update;

  /** Set once, by any thread. A mark stays in its account at least until then. */
  private final AtomicReference<@Nullable Decision> decision = new AtomicReference<>();

  /** Set by any thread that finds no total announced after the first mark. */
  private volatile boolean clearOfTotals;

  private WordBatch(WordBank bank, int[] ascending, int[] positions, Update update) {
    this.bank = bank;
    this.ascending = ascending;
    this.positions = positions;
    this.update = update;
  }

  /** Makes attempts until one has a result. */
  static UpdateResult run(WordBank bank, int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, bank.getNumberOfAccounts());
    int[] positions = IndexOrder.positions(indices, ascending);
    StackReserve.ensure();
    while (true) {
      UpdateResult result = new WordBatch(bank, ascending, positions, update).finish(true).result();
      if (result != null) {
        return result;
      }
    }
  }

  static boolean isBatchMark(long mark) {
    return (mark & BATCH_BIT) != 0;
  }

  /** Removes a mark that was seen in an account, unless another thread has. */
  static void help(WordBank bank, int index, long mark) {
    Marker marker = markerOf(bank, mark);
    if (marker != null) {
      WordBatch batch = marker.batch;
      Decision decided = batch.decision.get();
      int leg = Arrays.binarySearch(batch.ascending, index);
      batch.unmark(leg, marker, decided != null ? decided : batch.finish(false));
    }
  }

  /** Returns null if the mark is a transfer's, or is no longer in any account. */
  private static @Nullable Marker markerOf(WordBank bank, long mark) {
    // A deliberate race with the descriptor's next use, whose marker has another mark.
    Marker marker = bank.descriptors.named(mark).marker;
    return marker != null && marker.mark == mark ? marker : null;
  }

  /** Brings about a decision, and removes the marks that this thread has made on the way. */
  private Decision finish(boolean isOwner) {
    ReusableDescriptor descriptor = bank.descriptors.claim();
    Marker mine = new Marker(this, descriptor.name() | BATCH_BIT);
    descriptor.marker = mine;
    if (isOwner) {
      // As late as can be, so that the first mark comes before the next total.
      bank.totals.help();
    }
    Decision decided;
    while ((decided = decision.get()) == null) {
      decide(mine);
    }
    for (int leg = ascending.length - 1; leg >= 0; leg--) {
      unmark(leg, mine, decided);
    }
    descriptor.marker = null;
    descriptor.release();
    return decided;
  }

  private void decide(Marker mine) {
    if (mark(0, mine) == null) {
      return;
    }
    if (!clearOfTotals) {
      if (!bank.totals.isClear()) {
        decision.compareAndSet(null, START_AGAIN);
        return;
      }
      clearOfTotals = true;
    }
    Marker[] markers = new Marker[ascending.length];
    long[] before = new long[ascending.length];
    for (int leg = 0; leg < ascending.length; leg++) {
      Marker marker = mark(leg, mine);
      if (marker == null) {
        return;
      }
      markers[leg] = marker;
      before[positions[leg]] = marker.replaced[leg];
    }
    // Still undecided, so none of those marks was a late one, and the balances stand together.
    if (decision.get() == null) {
      decision.compareAndSet(null, new Decision(markers, UpdateResult.of(before, update)));
    }
  }

  /** Returns whose mark the leg has, after marking it if need be; null if the batch is decided. */
  private @Nullable Marker mark(int leg, Marker mine) {
    WordBank.AccountWord account = bank.account(ascending[leg]);
    while (true) {
      // The account first: if the batch is undecided afterwards, it had not yet unmarked this leg.
      long word = account.word;
      if (decision.get() != null) {
        return null;
      }
      if (!WordBank.isMark(word)) {
        mine.replaced[leg] = word;
        if (account.compareAndSet(word, mine.mark)) {
          return mine;
        }
        continue;
      }
      Marker other = markerOf(bank, word);
      if (other != null && other.batch == this) {
        return other;
      }
      bank.help(ascending[leg], word);
    }
  }

  private void unmark(int leg, Marker marker, Decision decided) {
    WordBank.AccountWord account = bank.account(ascending[leg]);
    if (account.word == marker.mark) {
      UpdateResult result = decided.result();
      long balance = marker.replaced[leg];
      if (result != null && decided.markers()[leg] == marker) {
        balance += result.changes()[positions[leg]];
      }
      account.compareAndSet(marker.mark, balance);
    }
  }
}
