package org.bankbench.junit;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.check.VerdictText;
import org.bankbench.check.locks.LockRunner;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.BankRunner;
import org.bankbench.check.worker.LayerRunner;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userlock.UserLock;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * Gives a test for each layer of a check. A failure's message is the counterexample. A layer that
 * could not look, or not in full, is aborted and so does not count as passed.
 *
 * {@snippet :
 * @TestFactory
 * Stream<DynamicTest> bank() {
 *   return Checks.ofBank(MyBank.class);
 * }
 * }
 *
 * <p>The class runs only in child JVMs, which get this JVM's class path and their own flags.
 */
public final class Checks {
  /** Tests do not depend on each other, so a layer runs even if an earlier one has failed. */
  private static final CheckPlan QUICK = CheckPlan.of(Depth.QUICK).withKeepGoing(true);

  private Checks() {}

  /**
   * Checks a class that has a constructor {@code (int accounts)} and the methods of {@link
   * org.bankbench.api.Bank}, at the depth {@link Depth#QUICK}.
   */
  public static Stream<DynamicTest> ofBank(Class<?> bank) {
    return ofBank(bank, QUICK);
  }

  /** Does the same by a plan of your own, such as one with a requirement. */
  public static Stream<DynamicTest> ofBank(Class<?> bank, CheckPlan plan) {
    return tests(folder -> BankRunner.of(UserBank.prepare(UserInput.of(bank), folder), plan));
  }

  /**
   * Checks a class that has {@code lock()}, {@code unlock()} and a constructor without parameters,
   * at the depth {@link Depth#QUICK}.
   */
  public static Stream<DynamicTest> ofLock(Class<?> lock) {
    return ofLock(lock, QUICK);
  }

  /** Does the same by a plan of your own. */
  public static Stream<DynamicTest> ofLock(Class<?> lock, CheckPlan plan) {
    return tests(folder -> LockRunner.of(UserLock.prepare(UserInput.of(lock), folder), plan));
  }

  /**
   * JUnit may close the stream before its tests have run, so the folder lasts until the JVM ends.
   */
  private static Stream<DynamicTest> tests(Function<Path, LayerRunner> prepareIn) {
    LayerRunner runner = prepareIn.apply(new Workspace().file("classes"));
    if (runner.layers().isEmpty()) {
      throw new IllegalArgumentException(
          "the plan leaves nothing to check; add a layer or a requirement");
    }
    return runner.layers().stream()
        .map(layer -> DynamicTest.dynamicTest(layer.label(), () -> judge(runner, layer)));
  }

  private static void judge(LayerRunner runner, Layer layer) throws InterruptedException {
    List<LayerResult> results = runner.resultsOf(layer);
    String lines =
        results.stream()
            .map(VerdictText::line)
            .collect(joining("\n", runner.subject().name() + "\n", "\n"));
    switch (Status.of(results)) {
      case PASSED -> {}
      case FAILED ->
          Assertions.fail(
              results.stream()
                  .flatMap(result -> result.failures().stream())
                  .map(VerdictText::explain)
                  .collect(joining("\n", lines, "")));
      case INCOMPLETE, SKIPPED -> Assumptions.abort(lines);
    }
  }
}
