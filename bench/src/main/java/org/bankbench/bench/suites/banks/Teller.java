package org.bankbench.bench.suites.banks;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongToIntFunction;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.Update;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.measure.fork.WrongResult;
import org.jspecify.annotations.Nullable;

/** One thread's stream of operations, and its own record of what they should have done. */
abstract class Teller extends CountingWorker {
  private static final int LARGEST_AMOUNT = 128;

  /** Longer local work is kept out of the longest wait, at the price of a clock reading. */
  private static final long NOTICEABLE_WORK_NANOS = 4_000;

  /**
   * What the tellers of one point have in common; {@code prepared} is from {@link
   * Operations#prepare}.
   */
  record Team(int accounts, int threads, String prepared) {}

  /** What one teller is given. */
  record Context(
      AuditedBank audited, BankWorkload workload, int worker, WaitTimer waits, long seed) {}

  final WaitTimer waits;
  final AuditedBank audited;
  final Bank bank;
  final int worker;

  /** Null if it chooses uniformly. */
  private final @Nullable LongToIntFunction picker;

  // Each is null if there is none.
  private final @Nullable Computation localWork;
  private final @Nullable Computation insideWork;

  private long random;

  /** Keeps the compiler from dropping a read whose result nobody wants. */
  @SuppressWarnings("UnusedVariable")
  private long results;

  /** Deposits less withdrawals. */
  long netDeposits;

  /** The sum of each change times its account's index. It shows money in the wrong account. */
  long weightedChanges;

  long refusals;

  Teller(Context context, @Nullable LongToIntFunction picker) {
    this.picker = picker;
    worker = context.worker();
    waits = context.waits();
    audited = context.audited();
    bank = audited.bank;
    BankWorkload workload = context.workload();
    localWork = workload.localWork().exists() ? workload.localWork() : null;
    insideWork = workload.insideWork().exists() ? workload.insideWork() : null;
    random = context.seed();
  }

  /** Runs the next operation, and returns its result for JMH to consume. */
  final long operate() {
    if (localWork != null) {
      localWork.run();
      if (localWork.roughNanos() > NOTICEABLE_WORK_NANOS) {
        waits.startOne();
      }
    }
    long result = tryCall(next());
    countCall();
    waits.afterCall();
    return result;
  }

  /** Runs the next operation for a turn that times it, and returns which kind it was. */
  final int operateAndName() {
    if (localWork != null) {
      localWork.run();
    }
    long choice = next();
    int kind = kindOf(choice);
    results += tryCall(choice);
    return kind;
  }

  /** Returns the gaps between its calls under a load, as shares of their mean: a Poisson stream. */
  DoubleSupplier gaps(long turnSeed) {
    SplittableRandom arrivals = new SplittableRandom(turnSeed + worker);
    return () -> -Math.log(1 - arrivals.nextDouble());
  }

  /** Makes one call. The high half of {@code choice} is random bits for choosing the operation. */
  abstract long call(long choice, long amount);

  /** Returns which of {@link Operations#kinds()} the next call is, given its {@code choice}. */
  int kindOf(long choice) {
    return 0;
  }

  private long tryCall(long choice) {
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
    Computation work = insideWork;
    if (work == null) {
      return update;
    }
    return balances -> {
      work.run();
      return update.apply(balances);
    };
  }

  /** Moves money, and records it. */
  final long transfer(int from, int to, long amount) {
    if (insideWork == null) {
      bank.transfer(from, to, amount);
    } else {
      ((Ledger) bank)
          .update(
              new int[] {from, to},
              withInsideWork(both -> new long[] {both[0] - amount, both[1] + amount}));
    }
    weightedChanges += amount * (to - from);
    return amount;
  }

  /**
   * Reads some of the {@code count} accounts from {@code first} on, at one instant. One that is
   * named twice gives way to its next neighbour, since drawing again might never find another.
   */
  final long statement(int[] indices, int first, int count) {
    for (int i = 1; i < indices.length; i++) {
      while (isRepeat(indices, i)) {
        indices[i] = first + (indices[i] - first + 1) % count;
      }
    }
    return ((Ledger) bank).getAmounts(indices)[0];
  }

  private static boolean isRepeat(int[] indices, int place) {
    for (int earlier = 0; earlier < place; earlier++) {
      if (indices[earlier] == indices[place]) {
        return true;
      }
    }
    return false;
  }

  /** Deposits a positive change or withdraws a negative one, and records it. */
  final long change(int account, long change) {
    long result = change;
    if (insideWork != null) {
      ((Ledger) bank)
          .update(new int[] {account}, withInsideWork(one -> new long[] {one[0] + change}));
    } else {
      result = change > 0 ? bank.deposit(account, change) : bank.withdraw(account, -change);
    }
    netDeposits += change;
    weightedChanges += change * account;
    return result;
  }

  /** Chooses one of {@code count} things, which is what the picker was made for. */
  final int choose(int count, long bits) {
    return picker == null ? below(count, bits) : picker.applyAsInt(bits);
  }

  final int chooseOtherThan(int taken, int count, long bits) {
    if (picker == null) {
      int other = below(count - 1, bits << 32);
      // One more if at or past the taken account, with no branch for the processor to mispredict.
      return other + ((taken - 1 - other) >>> 31);
    }
    int other;
    do {
      other = picker.applyAsInt(next());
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
