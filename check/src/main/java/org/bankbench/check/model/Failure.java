package org.bankbench.check.model;

import java.util.List;

/**
 * A counterexample.
 *
 * @param problem what was seen, in one line
 * @param calls the calls that show it, a line each; empty if the JVM ended before telling
 * @param details the interleaving, the stuck threads or a stack trace; may be empty
 */
public record Failure(Rule rule, String problem, List<String> calls, String details) {
  public Failure {
    calls = List.copyOf(calls);
  }
}
