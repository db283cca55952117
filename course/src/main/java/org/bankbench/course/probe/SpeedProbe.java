package org.bankbench.course.probe;

import java.time.Duration;
import org.bankbench.api.Bank;
import org.bankbench.api.SequentialBank;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.model.LayerResult;
import org.jspecify.annotations.Nullable;

/**
 * Times transfers on one thread, in the solution and in the sequential reference. The two take
 * short turns in one JVM, and each is judged by its best turn, since other work can only slow a
 * turn down. This tells a sleep or a wasteful loop from a lock. It is no benchmark.
 */
public final class SpeedProbe {
  private static final String OWN = "picoseconds";
  private static final String REFERENCE = "reference_picoseconds";

  private static final int ACCOUNTS = 64;
  private static final long BALANCE = 1_000;
  private static final int TURNS = 25;
  private static final long TURN_NANOS = Duration.ofMillis(10).toNanos();

  private SpeedProbe() {}

  /** Returns how many times as long as the reference's a transfer took; null if it failed. */
  public static @Nullable Double slowdown(LayerResult result) {
    Long own = result.counts().get(OWN);
    Long reference = result.counts().get(REFERENCE);
    return own == null || reference == null ? null : (double) own / reference;
  }

  static void run(BankContext context) {
    Bank own = funded(context.newBank(ACCOUNTS));
    Bank reference = funded(new SequentialBank(ACCOUNTS));
    long ownBest = Long.MAX_VALUE;
    long referenceBest = Long.MAX_VALUE;
    for (int turn = 0; turn < TURNS; turn++) {
      ownBest = Math.min(ownBest, picosecondsEach(own));
      referenceBest = Math.min(referenceBest, picosecondsEach(reference));
    }
    context.count(OWN, ownBest);
    context.count(REFERENCE, referenceBest);
  }

  /** The batches double, so that a fast bank hardly reads the clock and a slow one stops soon. */
  private static long picosecondsEach(Bank bank) {
    long start = System.nanoTime();
    long transfers = 0;
    long nanos = 0;
    for (int pairs = 1; nanos < TURN_NANOS; pairs *= 2) {
      for (int pair = 0; pair < pairs; pair++) {
        bank.transfer(pair % ACCOUNTS, (pair + 1) % ACCOUNTS, 1);
        bank.transfer((pair + 1) % ACCOUNTS, pair % ACCOUNTS, 1);
      }
      transfers += 2L * pairs;
      nanos = System.nanoTime() - start;
    }
    return Math.max(1, nanos * 1_000 / transfers);
  }

  private static Bank funded(Bank bank) {
    for (int account = 0; account < ACCOUNTS; account++) {
      bank.deposit(account, BALANCE);
    }
    return bank;
  }
}
