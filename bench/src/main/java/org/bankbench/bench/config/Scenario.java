package org.bankbench.bench.config;

import java.util.List;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.plan.Workload;

/**
 * What a suite's planner makes of a request; {@link Planner} adds what all suites share.
 *
 * @param name says everything that sets the workload apart
 */
public record Scenario(
    String name,
    Workload workload,
    List<Subject> subjects,
    List<Integer> threads,
    ThreadKind threadKind,
    long iterationMillis) {}
