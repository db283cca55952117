package org.bankbench.stm;

import java.util.Map;
import org.bankbench.api.Counter;
import org.bankbench.support.ThreadCounters;

/**
 * Counts a library's transactions from outside: every run of a body beyond one for each operation
 * is a retry. Neither library tells the cause without a costly listener.
 */
final class Attempts {
  private enum Event {
    OPERATION,
    ATTEMPT
  }

  private final ThreadCounters<Event> events = new ThreadCounters<>(Event.class);

  void countOperation() {
    events.increment(Event.OPERATION);
  }

  void countAttempt() {
    events.increment(Event.ATTEMPT);
  }

  Map<Counter, Long> counters() {
    long operations = events.sum(Event.OPERATION);
    long retries = Math.max(0, events.sum(Event.ATTEMPT) - operations);
    return Map.of(Counter.SOFTWARE_COMMITS, operations, Counter.RETRIES, retries);
  }
}
