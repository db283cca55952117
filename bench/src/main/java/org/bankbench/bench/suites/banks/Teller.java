package org.bankbench.bench.suites.banks;

import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.Update;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.measure.fork.ZipfTable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Blackhole;

/** One thread's stream of operations, and its own record of what they should have done. */
abstract sealed class Teller extends CountingWorker
    permits MixTeller, BatchTeller, SmallBankTeller {
  private static final int LARGEST_AMOUNT = 128;

  /** Local work of more tokens is kept out of the longest wait, at the price of a clock reading. */
  private static final int NOTICEABLE_WORK = 2_000;

  /** The accounts that a teller may touch. {@code zipf} is null if it chooses uniformly. */
  record AccountRange(int first, int size, @Nullable ZipfTable zipf) {}

  /** All that a teller is given. */
  record Context(
      AuditedBank audited,
      BankWorkload workload,
      AccountRange accounts,
      WaitTimer waits,
      long seed) {}

  final WaitTimer waits;
  final int firstAccount;
  final int insideWork;

  private final @Nullable ZipfTable zipf;
  private final int localWork;

  private long random;

  /** Deposits less withdrawals. */
  long netDeposits;

  /** The sum of each change times its account's index. It shows money in the wrong account. */
  long weightedChanges;

  long refusals;

  Teller(Context context) {
    waits = context.waits();
    firstAccount = context.accounts().first();
    zipf = context.accounts().zipf();
    localWork = context.workload().localWork();
    insideWork = context.workload().insideWork();
    random = context.seed();
  }

  static Teller of(Context context) {
    if (context.workload().smallBank()) {
      return new SmallBankTeller(context);
    }
    return context.workload().legs() > 0 ? new BatchTeller(context) : new MixTeller(context);
  }

  /** Runs the next operation, and returns its result for JMH to consume. */
  final long operate() {
    if (localWork > 0) {
      Blackhole.consumeCPU(localWork);
      if (localWork > NOTICEABLE_WORK) {
        waits.startOne();
      }
    }
    long result = tryCall();
    countCall();
    waits.afterCall();
    return result;
  }

  /** Makes one call. The high half of {@code choice} is random bits for choosing the operation. */
  abstract long call(long choice, long amount);

  private long tryCall() {
    long choice = next();
    try {
      return call(choice, 1 + (choice & (LARGEST_AMOUNT - 1)));
    } catch (IllegalStateException refused) {
      return ++refusals;
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
  }

  /** Returns an update that also does the work that belongs inside an operation. */
  final Update withInsideWork(Update update) {
    int tokens = insideWork;
    if (tokens == 0) {
      return update;
    }
    return balances -> {
      Blackhole.consumeCPU(tokens);
      return update.apply(balances);
    };
  }

  /** Deposits a positive change or withdraws a negative one, and records it. */
  final long change(Bank bank, int account, long change) {
    long result = change;
    if (insideWork > 0) {
      ((Ledger) bank)
          .update(new int[] {account}, withInsideWork(one -> new long[] {one[0] + change}));
    } else {
      result = change > 0 ? bank.deposit(account, change) : bank.withdraw(account, -change);
    }
    netDeposits += change;
    weightedChanges += change * account;
    return result;
  }

  /** Chooses one of {@code count} things, which is the size of the Zipf table if there is one. */
  final int choose(int count, long bits) {
    return zipf == null ? below(count, bits) : zipf.rank(bits);
  }

  final int chooseOtherThan(int taken, int count, long bits) {
    if (zipf == null) {
      int other = below(count - 1, bits << 32);
      // One more if at or past the taken account, with no branch for the processor to mispredict.
      return other + ((taken - 1 - other) >>> 31);
    }
    int other;
    do {
      other = zipf.rank(next());
    } while (other == taken);
    return other;
  }

  /** Scales the high half of the bits to {@code 0..bound-1}, with no division. */
  static int below(int bound, long bits) {
    return (int) (((bits >>> 32) * bound) >>> 32);
  }

  /** Wang Yi's wyrand. A {@code SplittableRandom} would be a second object, and not padded. */
  final long next() {
    random += 0xa076_1d64_78bd_642fL;
    long mixed = random ^ 0xe703_7ed1_a0b4_28dbL;
    return Math.unsignedMultiplyHigh(random, mixed) ^ (random * mixed);
  }
}
