package org.bankbench.bench.plan;

import java.io.Serializable;
import java.util.List;

/**
 * How often and for how long each point is measured.
 *
 * @param forks the fresh JVMs for each point; under a time budget, the fewest
 * @param warmupIterations a point's turns in each fork that do not count
 * @param iterations a point's turns in each fork that count
 * @param timeoutMillis how long past its expected end an iteration may run before it counts as hung
 * @param latency whether each fork is repeated with sampled operation times
 * @param allocation whether the bytes allocated for each operation are measured
 * @param profilers JMH profilers, each as {@code NAME} or {@code NAME:OPTIONS}
 * @param jvmFlags the user's additions to every fork's flags
 * @param isolated whether a fork serves one point and runs alone, in place of taking turns
 */
public record Effort(
    int forks,
    int warmupIterations,
    int iterations,
    long iterationMillis,
    long timeoutMillis,
    boolean latency,
    boolean allocation,
    List<String> profilers,
    List<String> jvmFlags,
    boolean isolated)
    implements Serializable {}
