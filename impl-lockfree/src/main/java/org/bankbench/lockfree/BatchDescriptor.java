package org.bankbench.lockfree;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.PaddedReferences;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/** An update of any number of accounts. */
final class BatchDescriptor extends Descriptor {
  private final int[] indices;
  private final int[] ascending;
  private final Update update;

  /** Set by CAS: an {@link Error} may strike one helper's run of the update and not another's. */
  private final AtomicReference<@Nullable UpdateResult> firstResult = new AtomicReference<>();

  BatchDescriptor(PaddedReferences<AccountState> states, int[] indices, Update update) {
    super(states);
    // A copy, because a late helper may read it when the caller has reused its array.
    this.indices = indices.clone();
    this.ascending = LedgerRules.checkedAscending(this.indices, states.length());
    this.update = update;
  }

  @Override
  void finish() {
    StackReserve.ensure();
    long[] before = markAll();
    if (before != null) {
      firstResult.compareAndSet(null, UpdateResult.of(before, update));
      complete = true;
    }
    long[] changes = result().changes();
    for (int i = 0; i < indices.length; i++) {
      unmark(indices[i], changes[i]);
    }
  }

  /** Only for a complete operation. */
  UpdateResult result() {
    return Objects.requireNonNull(firstResult.get());
  }

  /** Returns the balances in the caller's order, or null if the operation is already complete. */
  private long @Nullable [] markAll() {
    for (int index : ascending) {
      if (mark(index) == null) {
        return null;
      }
    }
    long[] balances = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      AccountState mark = mark(indices[i]);
      if (mark == null) {
        return null;
      }
      balances[i] = mark.balance;
    }
    return balances;
  }
}
