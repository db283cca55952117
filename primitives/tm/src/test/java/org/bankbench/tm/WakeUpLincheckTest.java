package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bankbench.rtm.Rtm;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Model-checks that a transaction which waits in {@code retry} is woken. */
@Tag("model-check")
public class WakeUpLincheckTest {
  private static Supplier<Engine<?>> wakeUpEngines;
  private static BiConsumer<TransactionalMemory, LongCell> wakeUpWrite;

  /** Lincheck lets every park return for no reason, so it is asked about the step before. */
  @ParameterizedTest
  @EnumSource(EngineKind.class)
  void aWaiterSeesAWriteOrIsSignalled(EngineKind kind) throws Exception {
    assumeFalse(Rtm.isUsable(), "needs BANKBENCH_RTM=off");
    for (Consumer<Transaction> path :
        List.of(AttemptPaths.ALL.getFirst(), AttemptPaths.ALL.getLast())) {
      checkWakeUp(
          kind::newEngine,
          (memory, cell) ->
              memory.atomic(
                  tx -> {
                    path.accept(tx);
                    tx.set(cell, 1);
                  }));
    }
    checkWakeUp(kind::newEngine, (memory, cell) -> memory.set(cell, 1));
  }

  @ParameterizedTest
  @EnumSource(EngineKind.class)
  void aRetryEndsWhenItsConditionHolds(EngineKind kind) {
    assumeFalse(Rtm.isUsable(), "needs BANKBENCH_RTM=off");
    Lincheck.runConcurrentTest(
        ModelChecks.INTERLEAVINGS / 4, // Each of these starts a thread.
        () -> {
          TransactionalMemory memory = kind.create();
          LongCell permits = memory.newLong(0);
          Thread releasing = new Thread(() -> memory.addAndGet(permits, 1));
          releasing.start();
          long left = memory.atomicLong(tx -> AnomalyCells.take(tx, permits));
          if (left != 0 || memory.get(permits) != 0) {
            throw new IllegalStateException("a permit was lost or made up");
          }
        });
  }

  @Test
  void lookingForWaitersTooEarlyLosesAWakeUp() {
    assertThatThrownBy(
            () ->
                checkWakeUp(
                    BrokenEngines.LostWakeUp::new,
                    (memory, cell) -> memory.atomic(tx -> tx.set(cell, 1))))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("sleepsForEver(): true");
  }

  private static void checkWakeUp(
      Supplier<Engine<?>> engines, BiConsumer<TransactionalMemory, LongCell> write)
      throws NoSuchMethodException {
    wakeUpEngines = engines;
    wakeUpWrite = write;
    List<List<Actor>> threads =
        List.of(
            ModelChecks.call(WakeUp.class, "prepareToPark"),
            ModelChecks.call(WakeUp.class, "write"));
    ModelChecks.options()
        .addCustomScenario(
            new ExecutionScenario(
                List.of(), threads, ModelChecks.call(WakeUp.class, "sleepsForEver"), null))
        .check(WakeUp.class);
  }

  /** A transaction that has read 0 and retried, and a writer. */
  public static class WakeUp {
    private final Engine<?> engine = wakeUpEngines.get();
    private final TransactionalMemory memory = new TransactionalMemory(engine);
    private final LongCell cell = memory.newLong(0);
    private RetryWaiter parking;

    public void prepareToPark() {
      Transaction tx = engine.newTransaction();
      tx.bind(engine);
      tx.log().append(cell).read = true;
      var waiter = new RetryWaiter(engine, tx);
      waiter.enter();
      parking = waiter.hasChanged() ? null : waiter;
    }

    public void write() {
      wakeUpWrite.accept(memory, cell);
    }

    public boolean sleepsForEver() {
      return parking != null && !parking.isSignalled();
    }
  }
}
