package org.bankbench.bench.suites.banks;

import java.util.List;

/** Operations that a {@link Mix} describes, whether they are drawn at random or replayed. */
sealed interface PlainOperations extends Operations permits Mixed, Replay {
  Mix mix();

  /** Returns how many accounts a statement reads; 0 if there are no statements. */
  int statementSize();

  @Override
  default List<String> kinds() {
    return mix().present().stream().map(Mix.Operation::label).toList();
  }

  @Override
  default double writingShare() {
    return mix().share(Mix.Operation.TRANSFER, Mix.Operation.DEPOSIT, Mix.Operation.WITHDRAW);
  }

  @Override
  default Money money() {
    return mix().deposits() + mix().withdrawals() == 0 ? Money.MOVES : Money.FLOWS_IN_UNITS;
  }

  @Override
  default boolean needsLedger() {
    return mix().statements() > 0;
  }

  @Override
  default double totalsShare() {
    return mix().share(Mix.Operation.TOTAL);
  }

  @Override
  default double accountsInCall() {
    return 2 + mix().share(Mix.Operation.STATEMENT) * (statementSize() - 2);
  }

  /** Returns the most accounts that one call names. */
  default int widestCall() {
    return mix().statements() > 0 ? statementSize() : mix().transfers() > 0 ? 2 : 1;
  }
}
