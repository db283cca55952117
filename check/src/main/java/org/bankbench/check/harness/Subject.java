package org.bankbench.check.harness;

import org.bankbench.toolkit.userbank.sources.SolutionKind;

/**
 * The bank or lock under check, as a child JVM finds it.
 *
 * @param name what results call it
 * @param className the lock's class or the bank's provider; empty if the name is enough, as it is
 *     for a built-in lock and a registered bank
 */
public record Subject(SolutionKind kind, String name, String className) {}
