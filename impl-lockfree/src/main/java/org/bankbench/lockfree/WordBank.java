package org.bankbench.lockfree;

import static org.bankbench.lockfree.ReusableDescriptor.FAILED;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.Update;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.bankbench.support.StackReserve;

/**
 * {@link DescriptorBank} with no allocation. An account is one long: a balance, or, if negative, a
 * <em>mark</em>, which is the name of a {@link ReusableDescriptor}. Lock-free.
 *
 * <p><b>A transfer</b> marks its lower account and then its higher one, which is where it takes
 * effect. It records the outcome in its descriptor, and swaps each mark for a balance. Whoever
 * meets a mark does the remaining steps. A read, a deposit or a withdrawal is one read or one CAS
 * of a plain balance.
 *
 * <p>An account can hold the same balance again later. So a helper that has stalled can still mark
 * the higher account by CAS when the transfer is long over (the ABA problem). Therefore each thread
 * marks with a name of its own, and the outcome names the mark that counts: the first. A later one
 * is swapped for the balance that it replaced.
 *
 * <p><b>Totals</b> are in {@link WordTotals}. <b>The operations of {@link Ledger}</b> are in {@link
 * WordBatch}, and only they allocate.
 *
 * <p>Sources: Harris, Fraser and Pratt, "A practical multi-word compare-and-swap operation" (DISC
 * 2002), and Arbel-Raviv and Brown, "Reuse, don't recycle" (DISC 2017). Departures: their
 * conditional install (RDCSS) takes two CASes for each word, where a helper's own name takes one;
 * the outcome follows from the first mark, so the owner records it without a CAS; descriptors come
 * from a pool and not from the thread; and they have no total.
 */
public final class WordBank implements Ledger {
  /** An object and not an array element, which would be checked for range at every access. */
  static final class AccountWord extends Padded {
    private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);

    /** Written by any thread, only by CAS. */
    volatile long word;

    boolean compareAndSet(long expected, long update) {
      return WORD.compareAndSet(this, expected, update);
    }
  }

  private final AccountWord[] accounts;

  final DescriptorPool descriptors = new DescriptorPool();
  final WordTotals totals = new WordTotals(this);

  WordBank(int size) {
    accounts = new AccountWord[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new AccountWord());
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    StackReserve.ensure();
    do {
      totals.help();
    } while (!tryTransfer(fromIndex, toIndex, amount));
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    return read(index);
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    while (true) {
      long balance = read(index);
      if (accounts[index].compareAndSet(balance, BankRules.credited(balance, amount))) {
        return balance + amount;
      }
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    while (true) {
      long balance = read(index);
      if (accounts[index].compareAndSet(balance, BankRules.debited(balance, amount))) {
        return balance - amount;
      }
    }
  }

  @Override
  public long getTotalAmount() {
    StackReserve.ensure();
    long sum = totals.take();
    if (sum == FAILED) {
      throw BankRules.totalOverflow();
    }
    return sum;
  }

  @Override
  public long[] getAmounts(int... indices) {
    return WordBatch.run(this, indices, UpdateResult.NO_CHANGE).before();
  }

  @Override
  public void update(int[] indices, Update update) {
    WordBatch.run(this, indices, update).throwIfRefused();
  }

  AccountWord account(int index) {
    return accounts[index];
  }

  /** Removes a mark that was seen in an account, unless another thread has. */
  void help(int index, long mark) {
    if (WordBatch.isBatchMark(mark)) {
      WordBatch.help(this, index, mark);
    } else {
      helpTransfer(index, mark);
    }
  }

  /** Begins a call on one account: finishes whatever is in its way, and returns the balance. */
  private long read(int index) {
    if (totals.isClear()) {
      long word = accounts[index].word;
      if (!isMark(word)) {
        return word;
      }
    }
    // Helping takes a descriptor, which an overflow would leave claimed for ever.
    StackReserve.ensure();
    totals.help();
    return balance(index);
  }

  /** Returns an account's balance, after removing any mark. */
  long balance(int index) {
    long word = accounts[index].word;
    while (isMark(word)) {
      help(index, word);
      word = accounts[index].word;
    }
    return word;
  }

  private boolean tryTransfer(int fromIndex, int toIndex, long amount) {
    int low = Math.min(fromIndex, toIndex);
    int high = Math.max(fromIndex, toIndex);
    // No branch on the direction, which the processor would mispredict every other time.
    long amountUp = amount * Integer.signum(toIndex - fromIndex);
    long lowBefore = balance(low);
    long highBefore = balance(high);
    // Either refusal is right on its own read, whatever the other account held at that moment.
    if (!isBalance(lowBefore - amountUp) || !isBalance(highBefore + amountUp)) {
      long source = low == fromIndex ? lowBefore : highBefore;
      throw BankRules.canDebit(source, amount) ? BankRules.overflow() : BankRules.underflow();
    }
    AccountWord lower = accounts[low];
    AccountWord higher = accounts[high];
    ReusableDescriptor mine = descriptors.claim();
    mine.describe(low, lowBefore, high, highBefore, amountUp);
    long mark = mine.name();
    // No helper knows of the transfer yet, so this mark cannot be a late one.
    if (!lower.compareAndSet(lowBefore, mark)) {
      mine.release();
      return false;
    }
    if (totals.isClear() && higher.compareAndSet(highBefore, mark) && mine.tryDecideAsOwner(mark)) {
      higher.compareAndSet(mark, highBefore + amountUp);
      lower.compareAndSet(mark, lowBefore - amountUp);
      mine.release();
      return true;
    }
    // Somebody came in between. Help this transfer as another thread would, until no mark is left.
    balance(low);
    balance(high);
    boolean moved = mine.outcome() != FAILED;
    mine.release();
    return moved;
  }

  /**
   * Finishes the transfer that left this mark, working from a copy of its descriptor. A late helper
   * may read the outcome of a descriptor's next use; the mark is gone by then, so its CAS fails.
   */
  private void helpTransfer(int index, long mark) {
    ReusableDescriptor copy = descriptors.claim();
    if (copy.copyFrom(descriptors.named(mark), mark)) {
      ReusableDescriptor original = descriptors.named(copy.transfer);
      if (index == copy.low) {
        markHighUntilDecided(copy, original);
        long moved = original.outcome() == FAILED ? 0 : copy.amountUp;
        accounts[index].compareAndSet(mark, copy.lowBefore - moved);
      } else {
        decideAndUnmarkHigh(mark, copy, original);
      }
    }
    copy.release();
  }

  private void markHighUntilDecided(ReusableDescriptor copy, ReusableDescriptor original) {
    while (original.isUndecided(copy.transfer)) {
      long word = accounts[copy.high].word;
      if (isMark(word)) {
        // Helping only ever moves on to a higher account, so it cannot go round in a circle.
        help(copy.high, word);
        continue;
      }
      copy.highBefore = word;
      copy.mayMove = isBalance(word + copy.amountUp) && totals.isClear();
      if (accounts[copy.high].compareAndSet(word, copy.name())) {
        decideAndUnmarkHigh(copy.name(), copy, original);
      }
    }
  }

  /**
   * Decides the transfer by the mark in its higher account, and removes that mark. A mark stays
   * until there is an outcome, so all threads that decide have seen the same mark: the first.
   */
  private void decideAndUnmarkHigh(
      long mark, ReusableDescriptor copy, ReusableDescriptor original) {
    original.decide(copy.transfer, copy.mayMove ? mark : FAILED);
    long moved = original.outcome() == mark ? copy.amountUp : 0;
    accounts[copy.high].compareAndSet(mark, copy.highBefore + moved);
  }

  private static boolean isBalance(long amount) {
    return amount >= 0 && amount <= MAX_AMOUNT;
  }

  static boolean isMark(long word) {
    return word < 0;
  }
}
