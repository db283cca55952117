package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.bankbench.toolkit.Workspace;

/** What the tellers ask of a bank. Each kind is one file, with the teller that makes its calls. */
public sealed interface Operations extends Serializable permits PlainOperations, SmallBank, Batch {

  /** What the audit can know of the money, beyond the total that the tellers have recorded. */
  enum Money {
    /** It only moves, and the tellers know where to. */
    MOVES,
    /** It also enters and leaves, in multiples of {@link AuditedBank#CASH_UNIT}. */
    FLOWS_IN_UNITS,
    /** It enters and leaves in any amounts. */
    FLOWS,
    /** It flows in units, and where it ends up depends on balances that the tellers do not see. */
    FLOWS_UNSEEN
  }

  /** Returns what makes the tellers of one point. Those share any tables. */
  Function<Teller.Context, Teller> tellers(Teller.Team team);

  /** Makes, in the parent, any files that the tellers need; returns their folder. */
  default String prepare(Workspace workspace) {
    return "";
  }

  /** Names the kinds of call that occur; {@link Teller#kindOf} gives an index into this. */
  List<String> kinds();

  /** Returns the share of the calls that change balances. */
  double writingShare();

  Money money();

  /** Says whether a plain {@code Bank} is not enough. */
  boolean needsLedger();

  /** Returns the fewest accounts that so many tellers can work on. */
  long fewestAccounts(int threads);

  /** Returns the chance that two calls want the same account. */
  double contention(int accounts);

  /** See {@link Workload#codePath()}. */
  Object codePath();

  /** Returns the share of the calls that read every account. */
  default double totalsShare() {
    return 0;
  }

  /** Returns how many accounts the other calls touch, on average. */
  default double accountsInCall() {
    return 2;
  }

  default int mostThreads(int accounts) {
    return Integer.MAX_VALUE;
  }
}
