package org.bankbench.bench.suites.banks;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bankbench.bench.plan.CallCost;
import org.bankbench.bench.plan.Sweep;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Workload;

/**
 * A stream of bank operations.
 *
 * @param localWork between two operations
 * @param insideWork inside each operation that changes balances
 * @param auditors threads that take totals without rest, beside the tellers
 */
public record BankWorkload(
    int accounts,
    Operations operations,
    Computation localWork,
    Computation insideWork,
    int auditors)
    implements Workload {

  /** The hungriest built-in banks, with a total in flight, stay below this. */
  private static final double BYTES_PER_ACCOUNT = 1_000;

  private static final double STEPS_PER_ACCOUNT_READ = 20;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static BankWorkload of(StoredWorkload stored) {
    return stored.restore();
  }

  @JsonValue
  StoredWorkload stored() {
    return StoredWorkload.of(this);
  }

  @Override
  public String suite() {
    return BankSuite.NAME;
  }

  @Override
  public Object codePath() {
    return List.of(
        operations.codePath(),
        insideWork.exists(),
        localWork.nanos() > 0,
        insideWork.nanos() > 0,
        auditors > 0);
  }

  /** Is empty if one work is in tokens and the other a time. */
  @Override
  public OptionalDouble lockedShare() {
    boolean oneUnit =
        localWork.tokens() + insideWork.tokens() == 0
            || localWork.nanos() + insideWork.nanos() == 0;
    if (!insideWork.exists() || !oneUnit) {
      return OptionalDouble.empty();
    }
    double inside = operations.writingShare() * (double) insideWork.roughNanos();
    return OptionalDouble.of(inside / (inside + (double) localWork.roughNanos()));
  }

  @Override
  public Optional<Sweep> sweep() {
    if (operations instanceof Batch(int legs, Spread spread)) {
      Object rest = List.of(accounts, spread, localWork, insideWork, auditors);
      return Optional.of(new Sweep(Sweep.Axis.LEGS, legs, rest));
    }
    return lockedShare().stream()
        .mapToObj(share -> new Sweep(Sweep.Axis.LOCKED_SHARE, share, withoutTokens()))
        .findFirst();
  }

  @Override
  public BankWorkload withoutTokens() {
    return new BankWorkload(accounts, operations, Computation.NONE, Computation.NONE, auditors);
  }

  /** Says whether a plain {@code Bank} is not enough. */
  boolean needsLedger() {
    return operations.needsLedger() || insideWork.exists();
  }

  /** Returns the chance that two picks hit one account, or that one of two calls is a total. */
  @Override
  public double contention() {
    return auditors > 0
        ? 1
        : Math.min(1, operations.contention(accounts) + 2 * operations.totalsShare());
  }

  @Override
  public double bytes(int threads) {
    double inCalls = threads * (operations.accountsInCall() - 2) / 4;
    return (accounts * (1.0 + auditors / 4.0) + inCalls) * BYTES_PER_ACCOUNT
        + trace().map(Trace::rows).orElse(0) * 2.0 * Tape.BYTES_PER_ROW;
  }

  @Override
  public Stream<UserFile> userFiles() {
    return trace().map(Trace::file).stream();
  }

  @Override
  public List<String> notes() {
    return trace().map(Trace::describe).orElse(List.of());
  }

  @Override
  public List<String> kinds() {
    return operations.kinds();
  }

  @Override
  public double ownRate() {
    return trace().map(Trace::rate).orElse(0.0);
  }

  Optional<Trace> trace() {
    return operations instanceof Replay replay ? Optional.of(replay.trace()) : Optional.empty();
  }

  @Override
  public CallCost callCost() {
    double total = STEPS_PER_ACCOUNT_READ * accounts;
    double call = CallCost.SHORT_CALL_STEPS * Math.floor(operations.accountsInCall() / 2);
    boolean totals = auditors > 0 || operations.totalsShare() > 0;
    double mean = call + total * operations.totalsShare();
    return new CallCost(
        mean, totals ? call + total : call, accounts * CallCost.SHORT_CALL_STEPS / mean);
  }

  @Override
  public int mostThreads() {
    return operations.mostThreads(accounts);
  }

  /** The audit after each iteration reads every account. */
  @Override
  public double roundSeconds(int runningThreads) {
    return accounts * 2e-7;
  }
}
