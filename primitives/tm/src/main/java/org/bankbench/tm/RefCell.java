package org.bankbench.tm;

import org.jspecify.annotations.Nullable;

/**
 * A reference for transactions, made by {@link TransactionalMemory#newRef}. Only the reference is
 * transactional, so it should point to something immutable.
 */
public final class RefCell<T extends @Nullable Object> extends PaddedCell {
  RefCell(Engine<?> engine, T initial) {
    super(engine, 0, initial);
  }
}
