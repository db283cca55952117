package org.bankbench.bench.suites.banks;

import org.jspecify.annotations.Nullable;

/**
 * A workload's keys in {@code results.json}. Programs read them, so they stay flat and keep their
 * names, and each kind of {@link Operations} leaves the others' keys at 0 or out.
 */
record StoredWorkload(
    int accounts,
    Mix mix,
    double skew,
    Spread.@Nullable Hot hot,
    boolean disjoint,
    int statementSize,
    boolean smallBank,
    int legs,
    @Nullable Trace trace,
    int localWork,
    long localWorkNanos,
    int insideWork,
    long insideWorkNanos,
    int auditors) {

  static StoredWorkload of(BankWorkload workload) {
    Operations operations = workload.operations();
    Spread spread =
        switch (operations) {
          case Mixed mixed -> mixed.spread();
          case SmallBank smallBank -> smallBank.spread();
          case Batch batch -> batch.spread();
          case Replay _ -> Spread.Zipf.UNIFORM;
        };
    return new StoredWorkload(
        workload.accounts(),
        operations instanceof PlainOperations plain ? plain.mix() : NamedWorkload.TRANSFER.mix(),
        spread instanceof Spread.Zipf zipf ? zipf.exponent() : 0,
        spread instanceof Spread.Hot hot ? hot : null,
        operations instanceof Mixed mixed && mixed.disjoint(),
        operations instanceof PlainOperations plain ? plain.statementSize() : 0,
        operations instanceof SmallBank,
        operations instanceof Batch batch ? batch.legs() : 0,
        workload.trace().orElse(null),
        workload.localWork().tokens(),
        workload.localWork().nanos(),
        workload.insideWork().tokens(),
        workload.insideWork().nanos(),
        workload.auditors());
  }

  BankWorkload restore() {
    return new BankWorkload(
        accounts,
        operations(),
        new Computation(localWork, localWorkNanos),
        new Computation(insideWork, insideWorkNanos),
        auditors);
  }

  private Operations operations() {
    Spread spread = hot != null ? hot : new Spread.Zipf(skew);
    if (trace != null) {
      return new Replay(trace, statementSize);
    }
    if (smallBank) {
      return new SmallBank(spread);
    }
    return legs > 0 ? new Batch(legs, spread) : new Mixed(mix, spread, disjoint, statementSize);
  }
}
