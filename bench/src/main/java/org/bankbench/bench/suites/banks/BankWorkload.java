package org.bankbench.bench.suites.banks;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bankbench.bench.plan.CallCost;
import org.bankbench.bench.plan.Sweep;
import org.bankbench.bench.plan.Workload;

/**
 * A stream of bank operations. The components are the keys of a workload in {@code results.json},
 * so they stay flat and keep their names.
 *
 * @param skew the Zipf exponent of the choice of account; 0 is uniform
 * @param disjoint whether each thread keeps to its own share of the accounts
 * @param localWork {@code Blackhole.consumeCPU} tokens between two operations
 * @param insideWork such tokens inside each operation that changes balances
 * @param smallBank whether SmallBank's transactions replace the mix
 * @param legs the accounts in each entry of {@code batch}, which then replaces the mix; else 0
 * @param auditors threads that take totals without rest, beside the tellers
 */
public record BankWorkload(
    int accounts,
    Mix mix,
    double skew,
    boolean disjoint,
    int localWork,
    int insideWork,
    boolean smallBank,
    int legs,
    int auditors)
    implements Workload {
  /** The hungriest built-in banks, with a total in flight, stay below this. */
  private static final double BYTES_PER_ACCOUNT = 1_000;

  private static final double STEPS_PER_ACCOUNT_READ = 20;

  /** Accounts beyond this rank add next to nothing to the chance of a collision. */
  private static final int RANKS_THAT_MATTER = 100_000;

  @Override
  public String suite() {
    return BankSuite.NAME;
  }

  @Override
  public Object codePath() {
    return List.of(mix, skew > 0, insideWork > 0, smallBank, legs > 0, auditors > 0);
  }

  @Override
  public OptionalDouble lockedShare() {
    if (insideWork == 0) {
      return OptionalDouble.empty();
    }
    double writing = writingShare();
    return OptionalDouble.of(writing * insideWork / (writing * insideWork + localWork));
  }

  @Override
  public Optional<Sweep> sweep() {
    if (legs > 0) {
      return Optional.of(new Sweep(Sweep.Axis.LEGS, legs, withoutLegs()));
    }
    return lockedShare().stream()
        .mapToObj(share -> new Sweep(Sweep.Axis.LOCKED_SHARE, share, withoutTokens()))
        .findFirst();
  }

  private BankWorkload withoutLegs() {
    return new BankWorkload(
        accounts, mix, skew, disjoint, localWork, insideWork, smallBank, /* legs= */ 0, auditors);
  }

  @Override
  public BankWorkload withoutTokens() {
    return new BankWorkload(
        accounts,
        mix,
        skew,
        disjoint,
        /* localWork= */ 0,
        /* insideWork= */ 0,
        smallBank,
        legs,
        auditors);
  }

  /** Returns the share of the operations that change balances. */
  double writingShare() {
    return smallBank
        ? SmallBankTeller.WRITING_SHARE
        : 1 - (double) (mix.reads() + mix.totals()) / mix.sum();
  }

  /** Says whether a plain {@code Bank} is not enough. */
  boolean needsLedger() {
    return smallBank || legs > 0 || insideWork > 0;
  }

  /** Returns the fewest accounts that one teller can work on. */
  int fewestAccounts() {
    return smallBank ? 4 : Math.max(legs, mix.transfers() > 0 ? 2 : 1);
  }

  /** Returns how many things a teller with these accounts chooses among, at the least. */
  int choices(int ownAccounts) {
    return ownAccounts / (smallBank ? 2 : Math.max(1, legs));
  }

  /** Returns the chance that two picks hit one account, or that one of two calls is a total. */
  @Override
  public double contention() {
    double weights = 0;
    double squares = 0;
    for (int rank = 1; rank <= Math.min(accounts, RANKS_THAT_MATTER); rank++) {
      double weight = Math.pow(rank, -skew);
      weights += weight;
      squares += weight * weight;
    }
    double collision = skew == 0 ? 1.0 / accounts : squares / (weights * weights);
    // Two entries meet in any of their legs; a transfer has two.
    collision *= legs > 0 ? legs * legs / 4.0 : 1;
    return auditors > 0
        ? 1
        : Math.min(1, (disjoint ? 0 : collision) + 2.0 * mix.totals() / mix.sum());
  }

  @Override
  public double bytes(int threads) {
    return (accounts * (1.0 + auditors / 4.0) + (double) threads * legs / 4) * BYTES_PER_ACCOUNT;
  }

  @Override
  public CallCost callCost() {
    double total = STEPS_PER_ACCOUNT_READ * accounts;
    double call = CallCost.SHORT_CALL_STEPS * Math.max(1, legs / 2);
    boolean totals = auditors > 0 || mix.totals() > 0;
    double mean = call + total * mix.totals() / mix.sum();
    return new CallCost(
        mean,
        totals ? call + total : call,
        accounts * CallCost.SHORT_CALL_STEPS / mean);
  }

  @Override
  public int mostThreads() {
    return disjoint ? accounts / fewestAccounts() : Integer.MAX_VALUE;
  }

  /** The audit after each iteration reads every account. */
  @Override
  public double roundSeconds(int runningThreads) {
    return accounts * 2e-7;
  }
}
