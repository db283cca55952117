package org.bankbench.bench.plan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How often and for how long each point is measured.
 *
 * @param forks the fresh JVMs for each point; under a time budget, the fewest
 * @param warmupIterations a point's turns in each fork that do not count
 * @param iterations a point's turns in each fork that count
 * @param timeoutMillis how long past its expected end an iteration may run before it counts as hung
 * @param latency whether each call is also timed, in turns at full speed
 * @param allocation whether the bytes allocated for each operation are measured
 * @param profilers JMH profilers, each as {@code NAME} or {@code NAME:OPTIONS}
 * @param jvmFlags the user's additions to every fork's flags
 * @param isolated whether a fork serves one point and runs alone, in place of taking turns
 * @param load null unless the user has given a rate or an objective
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
    boolean isolated,
    @Nullable Load load)
    implements Serializable {}
