package org.bankbench.bench.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.bankbench.api.Counter;

/** A quantity in a sample. */
public enum Metric {
  OPS_PER_SECOND(false),
  /** How many operations the counts of the same sample belong to. */
  OPERATIONS(false),
  REFUSALS(true),
  HARDWARE_COMMITS(true),
  SOFTWARE_COMMITS(true),
  FALLBACKS(true),
  RETRIES(true),
  ABORTS_CONFLICT(true),
  ABORTS_CAPACITY(true),
  ABORTS_EXPLICIT(true),
  ABORTS_OTHER(true),
  ABORTS_VALIDATION(true),
  ABORTS_LOCKED(true),
  ALLOCATED_BYTES(true),
  LATENCY_P50_NS(false),
  LATENCY_P90_NS(false),
  LATENCY_P99_NS(false),
  LATENCY_P999_NS(false),
  ROUND_SECONDS(false),
  ROUND_CYCLES(false),
  FAIRNESS_DEVIATION_PCT(false),
  CROSS_NODE_RATIO(false),
  /** The share of a broadcast's deliveries that were overwritten unread. */
  MISSED_RATIO(false),
  /** From the start of a send until a receiver that was waiting has the message. */
  WAKE_UP_P50_NS(false),
  WAKE_UP_P99_NS(false),
  /** The machine's, not the subject's: a cache line's passage between two CPUs before the turn. */
  CORE_TO_CORE_NS(false),
  AUDITS_PER_SECOND(false),
  /** The longest that one call took; where there are auditors, a teller's call. */
  LONGEST_WAIT_NS(false),
  LONGEST_AUDIT_NS(false),
  /** The tellers' throughput early in the turn, before the auditors began. */
  OPS_PER_SECOND_ALONE(false),
  /** What the auditors would do if each ran as fast as one does on an idle bank. */
  AUDITS_PER_SECOND_ALONE(false),
  /** The heap that a new bank takes for each account; absent if that could not be measured. */
  BYTES_PER_ACCOUNT(false),
  /** The part of a turn in which workers that could run did run; absent if the system is silent. */
  CPU_SHARE(false),
  /** The processor time of the workers and of the subject's own threads, spinning included. */
  CPU_NS(true);

  private final boolean count;

  Metric(boolean count) {
    this.count = count;
  }

  /** Returns the metric under which a bank's counter is stored. */
  public static Metric of(Counter counter) {
    return switch (counter) {
      case HARDWARE_COMMITS -> HARDWARE_COMMITS;
      case SOFTWARE_COMMITS -> SOFTWARE_COMMITS;
      case FALLBACKS -> FALLBACKS;
      case RETRIES -> RETRIES;
      case ABORTS_CONFLICT -> ABORTS_CONFLICT;
      case ABORTS_CAPACITY -> ABORTS_CAPACITY;
      case ABORTS_EXPLICIT -> ABORTS_EXPLICIT;
      case ABORTS_OTHER -> ABORTS_OTHER;
      case ABORTS_VALIDATION -> ABORTS_VALIDATION;
      case ABORTS_LOCKED -> ABORTS_LOCKED;
    };
  }

  /** Says whether samples hold a raw count, which analysis divides by {@link #OPERATIONS}. */
  public boolean isCount() {
    return count;
  }

  /** Says whether samples are summed up by their largest value, in place of their mean. */
  public boolean isMaximum() {
    return this == LONGEST_WAIT_NS || this == LONGEST_AUDIT_NS;
  }

  @JsonValue
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
