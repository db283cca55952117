package org.bankbench.bench.results;

import java.util.List;

/**
 * The circumstances of one group: forks that were alive together and took turns.
 *
 * @param endSecond how long the run had been measuring when the group ended
 * @param lackedRivals whether some rivals were in another group, for want of memory
 * @param suspended whether the system could stop the forks that were waiting
 * @param pinnedCpus the CPUs of the first thread or carrier, the second, and so on; or empty
 * @param probedCpus between which CPUs a cache line was timed, in words
 */
public record GroupLog(
    int generation,
    double endSecond,
    int forks,
    boolean lackedRivals,
    boolean suspended,
    List<Integer> pinnedCpus,
    String probedCpus,
    List<ProbeReading> coreToCore) {

  /** A cache line's passage between two CPUs took {@code nanos} at this second of the run. */
  public record ProbeReading(double second, double nanos) {}
}
