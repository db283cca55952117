package org.bankbench.check.jcstress;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * A class of jcstress's, and how to report it.
 *
 * @param rule what a forbidden outcome breaks
 * @param setUp the first line of the calls
 * @param overlap the outcomes which show that the actors ran at the same time, if the test has any
 */
public record JcstressTest(Class<?> type, Rule rule, String setUp, Set<String> overlap) {
  /**
   * Actors that take turns on one CPU overlap only when one is preempted, a few hundred times a
   * second at most. A run that stays below this rate could not have seen a buffered store.
   */
  private static final int LEAST_OVERLAPS_A_MILLISECOND = 1;

  private static final int MOST_RUNS = 10;

  TestInfo info() {
    return TestList.getInfo(type.getName());
  }

  /**
   * Runs and grades the test, several times if other programs keep its actors apart. {@code
   * progress} must grow for as long as the samples get on.
   */
  public void run(JobContext context, int millis, LongSupplier progress)
      throws InterruptedException, ExecutionException {
    for (int runs = 1; !actorsOverlapped(runOnce(context, millis, progress), millis); runs++) {
      if (runs == MOST_RUNS || context.outOfTime()) {
        context.fallShort(
            Status.INCOMPLETE,
            "the threads of %s hardly ever ran at the same time; try again on idle CPUs"
                .formatted(type.getSimpleName()));
        return;
      }
    }
  }

  private TestResult runOnce(JobContext context, int millis, LongSupplier progress)
      throws InterruptedException, ExecutionException {
    AtomicReference<@Nullable TestResult> result = new AtomicReference<>();
    new Watchdog()
        .run(
            "jcstress",
            () -> result.set(EmbeddedRunner.run(info(), millis)),
            progress,
            stacks -> new Violation(Rule.NO_DEADLOCK, "these calls never finish", calls(), stacks));
    TestResult finished = Objects.requireNonNull(result.get());
    grade(context, finished);
    return finished;
  }

  private boolean actorsOverlapped(TestResult result, int millis) {
    return overlap.isEmpty()
        || overlap.stream().mapToLong(result::getCount).sum()
            >= (long) LEAST_OVERLAPS_A_MILLISECOND * millis;
  }

  private List<String> calls() {
    return List.of((setUp + " | " + info().description()).split(" \\| "));
  }

  private void grade(JobContext context, TestResult result) {
    String name = type.getSimpleName();
    String messages = String.join("\n", result.getMessages());
    switch (result.status()) {
      case NORMAL -> context.count("samples", result.getTotalCount());
      // The watchdog saw progress all along, so the bank or the machine is only slow.
      case TIMEOUT_ERROR -> context.fallShort(Status.INCOMPLETE, name + " was too slow to end");
      default -> throw new Violation(Rule.NO_CRASH, "a call threw in " + name, calls(), messages);
    }
    for (String outcome : result.getStateKeys()) {
      if (!acceptable(outcome)) {
        throw new Violation(
            rule,
            "%s: %s (%s)".formatted(name, info().unmatched().description(), outcome),
            calls(),
            outcomes(result));
      }
    }
  }

  private boolean acceptable(String outcome) {
    return info().cases().stream()
        .anyMatch(known -> known.expect() == Expect.ACCEPTABLE && known.matches(outcome));
  }

  private String outcomes(TestResult result) {
    return result.getStateKeys().stream()
        .sorted()
        .map(
            outcome ->
                "%-14s %12d  %s"
                    .formatted(
                        outcome,
                        result.getCount(outcome),
                        acceptable(outcome) ? "acceptable" : "FORBIDDEN"))
        .collect(Collectors.joining("\n", "r1, r2, ..          samples\n", ""));
  }
}
