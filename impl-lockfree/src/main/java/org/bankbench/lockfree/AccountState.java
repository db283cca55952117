package org.bankbench.lockfree;

import org.jspecify.annotations.Nullable;

/**
 * An immutable state of an account in a {@link DescriptorBank}: a balance, marked if {@code
 * operation} is not null. Every change installs a fresh one, so a CAS cannot mistake a later state
 * for the one it read (the ABA problem).
 */
public final class AccountState {
  final long balance;
  final @Nullable Descriptor operation;

  AccountState(long balance, @Nullable Descriptor operation) {
    this.balance = balance;
    this.operation = operation;
  }

  /** Makes an unmarked state. */
  public AccountState(long balance) {
    this(balance, null);
  }

  public long balance() {
    return balance;
  }

  public boolean isMarked() {
    return operation != null;
  }
}
