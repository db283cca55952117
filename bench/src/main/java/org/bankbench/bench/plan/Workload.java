package org.bankbench.bench.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.Serializable;

/** What the threads of an experiment do. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "suite")
@JsonSubTypes({
  @JsonSubTypes.Type(value = BankWorkload.class, name = "banks"),
  @JsonSubTypes.Type(value = LockWorkload.class, name = "locks"),
  @JsonSubTypes.Type(value = BroadcastWorkload.class, name = "broadcast")
})
public sealed interface Workload extends Serializable
    permits BankWorkload, LockWorkload, BroadcastWorkload {
  Suite suite();

  /** Returns roughly how much threads get in each other's way, from 0 to 1. It orders scenarios. */
  double contention();

  /** Returns a generous guess at the memory that the workload's data takes. */
  double bytes(int threads);

  /** Returns a guess at the shortest time that an iteration can take. */
  double roundSeconds(int runningThreads);
}
