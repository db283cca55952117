package org.bankbench.simulator.standins;

import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.simulator.model.Replaces;

/** The hash by which {@code LongAdder} and its kin choose a thread's cell. */
public final class Probes {
  private static final String ACCESS = "jdk.internal.access.JavaUtilConcurrentTLRAccess";
  private static final PerThread<Integer> PROBE = new PerThread<>();

  private Probes() {}

  @Replaces(ACCESS + ".getThreadLocalRandomProbe")
  public static int get(Object access) {
    Integer probe = PROBE.get();
    return probe == null ? advance(access, 0) : probe;
  }

  @Replaces(ACCESS + ".advanceThreadLocalRandomProbe")
  public static int advance(Object access, int old) {
    int probe = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    PROBE.set(probe);
    return probe;
  }
}
