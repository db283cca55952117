package org.bankbench.stm;

import java.util.EnumMap;
import java.util.Map;
import org.bankbench.api.Counter;
import org.bankbench.tm.TmEvent;
import org.bankbench.tm.TransactionalMemory;

/** The kind of engine under a {@link TransactionalBank}, which says what there is to count. */
enum EngineKind {
  GLOBAL_LOCK,
  CELL_LOCKS,
  HYBRID;

  Map<Counter, Long> counters(TransactionalMemory memory) {
    Map<Counter, Long> counters = new EnumMap<>(Counter.class);
    counters.put(Counter.SOFTWARE_COMMITS, memory.count(TmEvent.SOFTWARE_COMMIT));
    counters.put(Counter.FALLBACKS, memory.count(TmEvent.SERIAL_COMMIT));
    counters.put(Counter.RETRIES, memory.count(TmEvent.RETRY));
    counters.put(Counter.ABORTS_VALIDATION, memory.count(TmEvent.ABORT_VALIDATION));
    if (this == CELL_LOCKS) {
      counters.put(Counter.ABORTS_LOCKED, memory.count(TmEvent.ABORT_LOCKED));
    }
    if (this == HYBRID) {
      counters.put(Counter.HARDWARE_COMMITS, memory.count(TmEvent.HARDWARE_COMMIT));
      counters.put(Counter.ABORTS_CONFLICT, memory.count(TmEvent.ABORT_CONFLICT));
      counters.put(Counter.ABORTS_CAPACITY, memory.count(TmEvent.ABORT_CAPACITY));
      counters.put(Counter.ABORTS_EXPLICIT, memory.count(TmEvent.ABORT_EXPLICIT));
      counters.put(Counter.ABORTS_OTHER, memory.count(TmEvent.ABORT_OTHER));
    }
    return counters;
  }
}
