package org.bankbench.lockfree;

import org.bankbench.support.PaddedReferences;
import org.jspecify.annotations.Nullable;

/** What an operation of a {@link DescriptorBank} will do, in a form that any thread can finish. */
abstract class Descriptor {
  final PaddedReferences<AccountState> states;

  /** Set by any helper, after the result. All helpers work out the same result. */
  volatile boolean complete;

  Descriptor(PaddedReferences<AccountState> states) {
    this.states = states;
  }

  /** Runs the operation to its end. Any thread may call this, at any time, any number of times. */
  abstract void finish();

  /** Marks an account and returns the mark, or null if the operation is already complete. */
  final @Nullable AccountState mark(int index) {
    while (true) {
      // Read the account first. If the operation is incomplete afterwards, it had not yet
      // unmarked this account. In the other order, a late helper marks it again and pays twice.
      AccountState seen = states.getVolatile(index);
      if (complete) {
        return null;
      }
      if (seen.operation == this) {
        return seen;
      }
      if (seen.operation != null) {
        seen.operation.finish();
        continue;
      }
      AccountState mark = new AccountState(seen.balance, this);
      if (states.compareAndSet(index, seen, mark)) {
        return mark;
      }
    }
  }

  /** Swaps our mark, if it is still there, for the marked balance plus {@code change}. */
  final void unmark(int index, long change) {
    AccountState seen = states.getVolatile(index);
    if (seen.operation == this) {
      states.compareAndSet(index, seen, new AccountState(seen.balance + change));
    }
  }
}
