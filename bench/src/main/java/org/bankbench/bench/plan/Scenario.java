package org.bankbench.bench.plan;

import java.util.List;

/**
 * What a suite's planner makes of a request; {@link Planner} adds what all suites share.
 *
 * @param name says everything that sets the workload apart
 */
record Scenario(
    String name,
    Workload workload,
    List<Subject> subjects,
    List<Integer> threads,
    Threading.Kind threadKind) {}
