package org.bankbench.simulator.standins;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.bankbench.simulator.runtime.Processor;
import org.jspecify.annotations.Nullable;

/** {@link ThreadLocal}, whose values would belong to the one real thread. */
public class PerThread<T> {
  public PerThread() {}

  public static <T> PerThread<T> withInitial(Supplier<? extends T> initial) {
    return new PerThread<>() {
      @Override
      protected T initialValue() {
        return initial.get();
      }
    };
  }

  protected @Nullable T initialValue() {
    return null;
  }

  public @Nullable T get() {
    Map<PerThread<T>, @Nullable T> values = values();
    T value = values.get(this);
    if (value == null && !values.containsKey(this)) {
      value = initialValue();
      values.put(this, value);
    }
    return value;
  }

  public void set(@Nullable T value) {
    values().put(this, value);
  }

  public void remove() {
    values().remove(this);
  }

  @SuppressWarnings("unchecked")
  private Map<PerThread<T>, @Nullable T> values() {
    return (Map<PerThread<T>, @Nullable T>) Processor.threadLocals(IdentityHashMap::new);
  }
}
