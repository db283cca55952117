package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bankbench.rtm.Rtm;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Model-checks the classic anomalies. Maven runs this class with RTM off, so the hybrids take their
 * software and rehearsal paths; jcstress and {@link LoadTest} cover the hardware.
 */
@Tag("model-check")
class EngineLincheckTest {
  /** The operations of each thread. A "+" joins those that one thread runs in turn. */
  private enum Anomaly {
    WRITE_SKEW("clearX", "clearY"),
    TORN_READ("incrementBoth", "watchEveryAttempt"),
    OVERLAPPING_CELLS("swapXY", "swapYZ", "swapZX"),
    SKEW_WITH_A_SERIAL_ATTEMPT("clearXAlone", "clearY"),
    READ_OF_AN_UNDONE_WRITE("failAlone", "watchEveryAttempt", "incrementBoth"),
    TWO_SERIAL_ATTEMPTS("clearXAlone", "failAlone", "swapXY"),
    LOST_SINGLE_CELL_UPDATE("addToX", "swapXY", "compareAndSetX"),
    SINGLE_CELL_READ_OF_AN_UNDONE_WRITE("getX", "failAlone", "incrementBoth"),
    SINGLE_CELL_UPDATE_BESIDE_A_SERIAL_ATTEMPT("addToX", "readXTwiceAlone"),
    WRITE_OF_A_RETRIED_ALTERNATIVE("takeXOrElseY", "takeXOrElseY", "getX"),
    ACTION_OF_A_FAILED_ATTEMPT("countActions", "incrementBoth"),
    TORN_READ_ONLY_TRANSACTION("readOldValues", "incrementBoth+addToX");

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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "readOldValues readOldValues incrementBoth+incrementBoth",
        "readOldValues incrementBothAlone+failAlone",
        "readOldValues copyXToY addToX",
        "readPastTheLog incrementBoth",
        "readPastTheLogWithoutAView incrementBoth",
        "readOldReference+readOldReference noteXInTheReference+noteXInTheReference"
      })
  void aViewShowsAStateThatExistedDuringItsTransaction(String threads) throws Exception {
    check(EngineKind.TL2::create, List.of(threads));
  }

  @Test
  void aViewWithNoOldValuesShowsATornRead() {
    isCaught(BrokenEngines.NoOldValues::new, Anomaly.TORN_READ_ONLY_TRANSACTION);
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

  private static void isCaught(Supplier<Engine<?>> engines, Anomaly anomaly) {
    assertThatThrownBy(() -> check(() -> new TransactionalMemory(engines.get()), anomaly))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  private static void check(Supplier<TransactionalMemory> subject, Anomaly... anomalies)
      throws NoSuchMethodException {
    check(subject, Stream.of(anomalies).map(anomaly -> anomaly.threads).toList());
  }

  private static void check(Supplier<TransactionalMemory> subject, List<String> scenarios)
      throws NoSuchMethodException {
    AnomalyCells.memories = subject;
    ModelCheckingOptions options = ModelChecks.options();
    for (String scenario : scenarios) {
      List<List<Actor>> threads = new ArrayList<>();
      for (String operations : scenario.split(" ", -1)) {
        threads.add(ModelChecks.call(AnomalyCells.class, operations));
      }
      options.addCustomScenario(
          new ExecutionScenario(
              List.of(), threads, ModelChecks.call(AnomalyCells.class, "state"), null));
    }
    options.check(AnomalyCells.class);
  }
}
