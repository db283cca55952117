package org.bankbench.mwcas;

import org.jspecify.annotations.Nullable;

/** A reference that can take part in an {@link Mwcas}. Values are compared by identity. */
public final class RefCell<T extends @Nullable Object> extends Cell {
  /** Makes a cell that holds {@code initial}. */
  public RefCell(T initial) {
    super(0, initial);
  }

  /** Returns the value, first finishing any operation that has claimed this cell. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  public T get() {
    return (T) read().ref;
  }

  /** Sets the value if it is {@code expected}, with one CAS. Never fails spuriously. */
  public boolean compareAndSet(T expected, T update) {
    return compareAndSet(0, expected, 0, update);
  }
}
