package org.bankbench.check.harness;

import java.util.List;
import java.util.concurrent.ExecutionException;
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

  /**
   * Returns the violation for an exception that nothing expected.
   *
   * @throws CheckerException if it did not come out of the code under check
   */
  public static Violation ofThrown(Throwable wrapped, List<String> calls) {
    Throwable thrown = wrapped;
    while (thrown instanceof ExecutionException && thrown.getCause() != null) {
      thrown = thrown.getCause();
    }
    return switch (thrown) {
      case Violation violation -> violation;
      case CheckerException own -> throw own;
      case Throwable other when !Stacks.cameFromSubject(other) ->
          throw new CheckerException(thrown);
      default ->
          new Violation(
              Rule.NO_CRASH,
              "a call threw " + thrown.getClass().getSimpleName(),
              calls,
              Stacks.of(thrown));
    };
  }

  public Failure failure() {
    return failure;
  }
}
