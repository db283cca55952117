package org.bankbench.locks;

import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The locks, and the way to make one.
 *
 * <p>{@link #NUMA_MCS} and the two {@code ReentrantLock}s support all of {@link Lock}. The others
 * support {@code lock()}, {@code tryLock()} and {@code unlock()}, and throw {@link
 * UnsupportedOperationException} from the rest. They do not know their owner: a thread that locks
 * one twice waits for ever, and {@code unlock()} throws {@link IllegalMonitorStateException} only
 * if nobody holds the lock.
 */
public enum LockKind {
  REENTRANT("reentrant", "the JDK's ReentrantLock, unfair"),
  REENTRANT_FAIR("reentrant-fair", "the JDK's ReentrantLock, first come first served"),
  POSIX_SPIN("posix-spin", "decrements one word until it wins, as pthread_spin_lock does"),
  TTAS("ttas", "reads one word until it is free, then swaps it"),
  TICKET("ticket", "takes a number and waits for it"),
  CLH("clh", "a queue in which each thread watches its predecessor's node"),
  MCS("mcs", "a queue in which each thread watches its own node"),
  K42("k42", "MCS in which only waiting threads need a node"),
  NUMA_MCS("numa-mcs", "one flag, contested by the heads of an MCS queue for each NUMA node"),
  CNA("cna", "MCS that sets waiters from other NUMA nodes aside"),
  HCLH("hclh", "a CLH queue for each NUMA node, spliced in batches into a global one"),
  HMCS("hmcs", "a tree of MCS locks that follows clusters, NUMA nodes and packages");

  private final String id;
  private final String description;

  LockKind(String id, String description) {
    this.id = id;
    this.description = description;
  }

  /** Returns the name used on the command line and in results, such as {@code numa-mcs}. */
  public String id() {
    return id;
  }

  /** Returns the idea in one line. */
  public String description() {
    return description;
  }

  /** Returns a free lock for this machine, whose waiters spin and then park. */
  public Lock create() {
    return create(WaitPolicy.SPIN_THEN_PARK, Topology.system());
  }

  /**
   * Returns a free lock. Only the NUMA-aware locks use {@code topology}, and the two {@code
   * ReentrantLock}s wait in their own way whatever {@code policy} says.
   */
  public Lock create(WaitPolicy policy, Topology topology) {
    Objects.requireNonNull(policy, "policy");
    Objects.requireNonNull(topology, "topology");
    return switch (this) {
      case REENTRANT -> new ReentrantLock();
      case REENTRANT_FAIR -> new ReentrantLock(true);
      case POSIX_SPIN -> new PosixSpinLock(policy);
      case TTAS -> new TtasLock(policy);
      case TICKET -> new TicketLock(policy);
      case CLH -> new ClhLock(policy);
      case MCS -> new McsLock(policy);
      case K42 -> new K42Lock(policy);
      case NUMA_MCS -> new NumaMcsLock(policy, topology);
      case CNA -> new CnaLock(policy, topology, CnaLock.FAIRNESS_ODDS);
      case HCLH -> new HclhLock(policy, topology);
      case HMCS -> new HmcsLock(policy, topology, HmcsLock.COHORT_LIMIT);
    };
  }
}
