package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.support.ThreadCounters;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Model-checks the classic anomalies. Maven runs this class with RTM off, so the hybrids take their
 * software and rehearsal paths; jcstress and {@link LoadTest} cover the hardware.
 */
@Tag("model-check")
public class EngineLincheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 100);

  /** Lincheck makes the subject itself, with no arguments. */
  private static Supplier<TransactionalMemory> memories;

  /** The operations of each thread. */
  private enum Anomaly {
    WRITE_SKEW("clearX", "clearY"),
    TORN_READ("incrementBoth", "watchEveryAttempt"),
    OVERLAPPING_CELLS("swapXY", "swapYZ", "swapZX"),
    SKEW_WITH_A_SERIAL_ATTEMPT("clearXAlone", "clearY"),
    READ_OF_AN_UNDONE_WRITE("failAlone", "watchEveryAttempt", "incrementBoth");

    private final String threads;

    Anomaly(String... threads) {
      this.threads = String.join(" ", threads);
    }
  }

  @ParameterizedTest
  @EnumSource(EngineKind.class)
  void noInterleavingShowsAnAnomaly(EngineKind kind) throws Exception {
    assumeFalse(Rtm.isUsable(), "needs BANKBENCH_RTM=off");
    check(kind::create, Anomaly.values());
  }

  @Test
  void snapshotIsolationShowsWriteSkew() {
    isCaught(BrokenEngines.SnapshotIsolation::new, Anomaly.WRITE_SKEW);
  }

  @Test
  void lateValidationShowsATornRead() {
    isCaught(BrokenEngines.LateValidation::new, Anomaly.TORN_READ);
  }

  @Test
  void anUncheckedCommitLosesAnOverlappingUpdate() {
    isCaught(BrokenEngines.LastWriterWins::new, Anomaly.OVERLAPPING_CELLS);
  }

  private static void isCaught(Supplier<Engine> engines, Anomaly anomaly) {
    assertThatThrownBy(() -> check(() -> new TransactionalMemory(engines.get()), anomaly))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  private static void check(Supplier<TransactionalMemory> subject, Anomaly... anomalies)
      throws NoSuchMethodException {
    memories = subject;
    var options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(INTERLEAVINGS)
            .minimizeFailedScenario(false);
    // None of these touches a cell or a clock, so switching threads inside them shows nothing.
    options.addGuarantee(
        forClasses(
                Transactions.class.getName(),
                ThreadCounters.class.getName(),
                ThreadCounters.Stripe.class.getName())
            .allMethods()
            .ignore());
    options.addGuarantee(forClasses(Backoff.class.getName()).methods("jitter").ignore());
    options.addGuarantee(
        forClasses(Log.class.getName())
            .methods("size", "hasWrites", "isAllWrites", "findWrite", "append", "write", "clear")
            .ignore());
    for (Anomaly anomaly : anomalies) {
      List<List<Actor>> threads = new ArrayList<>();
      for (String operation : anomaly.threads.split(" ", -1)) {
        threads.add(call(operation));
      }
      options.addCustomScenario(new ExecutionScenario(List.of(), threads, call("state"), null));
    }
    options.check(Cells.class);
  }

  private static List<Actor> call(String operation) throws NoSuchMethodException {
    return List.of(new Actor(Cells.class.getMethod(operation), List.of()));
  }

  /** Run by one thread at a time, this class is also its own specification. */
  public static class Cells {
    private final TransactionalMemory memory = memories.get();
    private final LongCell x = memory.newLong(1);
    private final LongCell y = memory.newLong(2);
    private final LongCell z = memory.newLong(3);

    public long clearX() {
      return memory.atomicLong(x, y, 0, Cells::clearUnlessTheOtherIsClear);
    }

    public long clearY() {
      return memory.atomicLong(y, x, 0, Cells::clearUnlessTheOtherIsClear);
    }

    public long clearXAlone() {
      return memory.atomicLong(
          tx -> {
            Paths.runAlone(tx);
            return clearX();
          });
    }

    public long incrementBoth() {
      return memory.atomicLong(
          tx -> {
            tx.set(x, tx.get(x) + 1);
            tx.set(y, tx.get(y) + 1);
            return tx.get(x);
          });
    }

    /** Says whether any attempt saw x and y out of step. The write makes it validate at commit. */
    public boolean watchEveryAttempt() {
      boolean[] torn = {false};
      memory.atomic(
          tx -> {
            boolean outOfStep = tx.get(y) - tx.get(x) != 1;
            torn[0] |= outOfStep;
            tx.set(z, 0);
          });
      return torn[0];
    }

    public void failAlone() {
      memory.atomic(
          tx -> {
            Paths.runAlone(tx);
            tx.set(x, 100);
            throw new IllegalStateException();
          });
    }

    public long swapXY() {
      return memory.atomicLong(x, y, 0, Cells::swap);
    }

    public long swapYZ() {
      return memory.atomicLong(y, z, 0, Cells::swap);
    }

    public long swapZX() {
      return memory.atomicLong(z, x, 0, Cells::swap);
    }

    public long state() {
      return memory.atomicLong(tx -> 100 * tx.get(x) + 10 * tx.get(y) + tx.get(z));
    }

    private static long clearUnlessTheOtherIsClear(
        Transaction tx, LongCell own, LongCell other, long cleared) {
      long seen = tx.get(other);
      if (seen != cleared) {
        tx.set(own, cleared);
      }
      return seen;
    }

    private static long swap(Transaction tx, LongCell first, LongCell second, long unused) {
      long held = tx.get(first);
      tx.set(first, tx.get(second));
      tx.set(second, held);
      return held;
    }
  }
}
