package org.bankbench.check.harness;

import java.util.List;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Rule;

/** Ends a layer with a counterexample. */
public final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_CALLS = 40;

  private final transient Failure failure;

  public Violation(Rule rule, String problem, List<String> calls, String details) {
    super(problem, null, false, false);
    failure = new Failure(rule, problem, Excerpt.ofLines(calls, MOST_CALLS), Excerpt.of(details));
  }

  public Failure failure() {
    return failure;
  }
}
