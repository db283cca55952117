package org.bankbench.bench.plan;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What the threads of an experiment do. Each {@link Suite} has a record that implements this. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "suite")
public interface Workload extends Serializable {
  /** Returns the name of the suite. */
  String suite();

  /** Returns roughly how much threads get in each other's way, from 0 to 1. It orders scenarios. */
  double contention();

  /** Returns a generous guess at the memory that the workload's data takes. */
  double bytes(int threads);

  /** Returns a guess at the shortest time that an iteration can take. */
  double roundSeconds(int runningThreads);

  /**
   * Returns a value that is equal for workloads that run the same code with other numbers. Only
   * those share a fork, since the JIT compiler shapes code by all that it has seen run.
   */
  Object codePath();

  /**
   * Describes what is simulated, such as NUMA nodes; empty if nothing is. Reports do not rank the
   * speeds of a simulation.
   */
  default Optional<String> simulation() {
    return Optional.empty();
  }

  /** Returns the workload that makes the same calls with no tokens of work, if that can differ. */
  default Workload withoutTokens() {
    return this;
  }

  default CallCost callCost() {
    return CallCost.ofEach(CallCost.SHORT_CALL_STEPS);
  }

  /** Returns how many threads it has work for. */
  default int mostThreads() {
    return Integer.MAX_VALUE;
  }

  /** Returns the user's files that it reads. */
  default Stream<UserFile> userFiles() {
    return Stream.empty();
  }

  /** Names the kinds of call that it makes, if its calls can be timed one by one. */
  default List<String> kinds() {
    return List.of();
  }

  /** Returns the calls a second of the user's trace, if that has times; else 0. */
  default double ownRate() {
    return 0;
  }

  /** Returns what was found in its files, for the user. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns the size of a round in words; empty if that is not worth telling. */
  default Optional<String> roundSize() {
    return Optional.empty();
  }

  /** Returns how many accounts the threads use; 0 if the work has none. */
  default int accounts() {
    return 0;
  }

  /** Returns how many auditors run beside a point's threads. Their calls are counted apart. */
  default int auditors() {
    return 0;
  }

  /** Returns the share of the work that a global lock makes serial, if the user has set that. */
  default OptionalDouble lockedShare() {
    return OptionalDouble.empty();
  }

  /** Returns its place in a series of workloads; empty if it can be in none. */
  default Optional<Sweep> sweep() {
    return Optional.empty();
  }
}
