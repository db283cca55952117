package org.bankbench.bench.results;

import org.bankbench.bench.plan.Labelled;

/** Who took the CPUs that a turn's workers lacked. Workers that share a CPU stop contending. */
public enum Disturber implements Labelled {
  OTHER_PROGRAMS("other programs", "close them, and measure again"),
  /** The hypervisor, which ran something else on a virtual CPU's core. */
  HOST("this virtual machine's host", "measure again later, or on dedicated cores"),
  OWN_THREADS("the subject's own threads", "leave a CPU free for each, or let them sleep");

  private final String who;
  private final String remedy;

  Disturber(String who, String remedy) {
    this.who = who;
    this.remedy = remedy;
  }

  /** Returns the subject of a sentence that goes on "took the workers' CPUs". */
  public String who() {
    return who;
  }

  /** Returns what the user can do about it, as a clause in the imperative. */
  public String remedy() {
    return remedy;
  }
}
