package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** That the hardware really commits, and does so beside software. */
class HybridTest {
  private static final int ROUNDS = 50_000;

  /** The hardware may refuse code that is not yet compiled, and compiling takes a while. */
  private static final int TRIES = 40;

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void hardwareCommitsWhileASoftwareTransactionIsOpen(EngineKind kind) {
    assertEventually(() -> hardwareCommitsBesideSoftware(withHardware(kind)) > ROUNDS / 2);
  }

  private static long hardwareCommitsBesideSoftware(TransactionalMemory memory) {
    LongCell slow = memory.newLong(0);
    LongCell from = memory.newLong(0);
    LongCell to = memory.newLong(0);
    var rival =
        new AttemptPaths.Rival(
            () -> {
              for (int i = 0; i < ROUNDS; i++) {
                memory.atomicLong(from, to, 1, BusyWriters::move);
              }
            });
    long seen = 0;
    while (!rival.hasInterfered()) {
      seen =
          memory.atomicLong(
              tx -> {
                AttemptPaths.leaveHardware();
                tx.set(slow, tx.get(slow) + 1);
                rival.interfere(tx);
                return tx.get(to);
              });
    }
    assertThat(seen).isEqualTo(ROUNDS);

    assertThat(memory.count(TmEvent.SOFTWARE_COMMIT)).isPositive();
    // So the software attempt that was open all along is the one that committed.
    assertThat(memory.count(TmEvent.RETRY)).isZero();
    return memory.count(TmEvent.HARDWARE_COMMIT);
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void onlyRhNorecStoresASoftwareLogInHardware(EngineKind kind) {
    assertEventually(
        () -> {
          TransactionalMemory memory = withHardware(kind);
          long writeBacks = writeBacksOfSoftware(memory);
          if (kind != EngineKind.RH_NOREC) {
            assertThat(writeBacks).isZero();
          }
          return memory.count(TmEvent.ABORT_EXPLICIT) > ROUNDS / 2
              && (kind != EngineKind.RH_NOREC || writeBacks > ROUNDS / 2);
        });
  }

  private static long writeBacksOfSoftware(TransactionalMemory memory) {
    LongCell counter = memory.newLong(0);
    for (int i = 0; i < ROUNDS; i++) {
      memory.atomic(
          tx -> {
            AttemptPaths.leaveHardware();
            tx.set(counter, tx.get(counter) + 1);
          });
    }
    assertThat(memory.count(TmEvent.HARDWARE_COMMIT)).isZero();
    assertThat(memory.atomicLong(tx -> tx.get(counter))).isEqualTo(ROUNDS);
    return memory.count(TmEvent.HARDWARE_WRITE_BACK);
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void aBodyTooLargeForTheHardwareCommitsInSoftware(EngineKind kind) {
    TransactionalMemory memory = withHardware(kind);
    List<LongCell> cells = Stream.generate(() -> memory.newLong(0)).limit(4_000).toList();
    long rounds = 0;
    // Until the JIT compiler has settled, an attempt may abort for another cause before it is full.
    for (; rounds < 5_000 && memory.count(TmEvent.ABORT_CAPACITY) == 0; rounds++) {
      memory.atomic(tx -> cells.forEach(cell -> tx.set(cell, tx.get(cell) + 1)));
    }
    assertThat(memory.count(TmEvent.HARDWARE_COMMIT)).isZero();
    assertThat(memory.count(TmEvent.ABORT_CAPACITY)).isPositive();
    assertThat(memory.atomicLong(tx -> cells.stream().mapToLong(tx::get).sum()))
        .isEqualTo(4_000 * rounds);
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void aBodyThatKeepsOverflowingMostlySkipsTheHardwareAndOthersDoNot(EngineKind kind) {
    TransactionalMemory memory = withHardware(kind);
    List<LongCell> cells = Stream.generate(() -> memory.newLong(0)).limit(1_500).toList();
    int rounds = 1_000;
    assertEventually(
        () -> {
          long overflows = memory.count(TmEvent.ABORT_CAPACITY);
          long commits = memory.count(TmEvent.HARDWARE_COMMIT);
          for (int round = 0; round < rounds; round++) {
            memory.atomic(tx -> cells.forEach(cell -> tx.set(cell, 1)));
            memory.atomicLong(cells.get(0), cells.get(1), 1, BusyWriters::move);
          }
          long more = memory.count(TmEvent.ABORT_CAPACITY) - overflows;
          return more > 0
              && more < rounds / 10
              && memory.count(TmEvent.HARDWARE_COMMIT) - commits > rounds / 2;
        });
  }

  /** Without RTM every attempt fails, as that of a body with a system call does with it. */
  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void rehearsalsOfABodyThatNeverRunsInHardwareGrowRare(EngineKind kind) {
    TransactionalMemory memory = kind.create();
    var threads = ManagementFactory.getThreadMXBean();
    Runnable batch =
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            memory.atomicLong(_ -> threads.getCurrentThreadCpuTime());
          }
        };
    batch.run();
    long early = memory.count(TmEvent.SERIAL_COMMIT);
    batch.run();
    assertThat(early).isPositive();
    assertThat(memory.count(TmEvent.SERIAL_COMMIT) - early).isLessThan(ROUNDS / 1_000);
  }

  /** Hardware that began long ago may give a cell a version from before the read. */
  @ParameterizedTest
  @EnumSource(names = {"HYBRID_NOREC", "RH_NOREC"})
  void aReadOfOneCellDoesNotTrustItsVersion(EngineKind kind) {
    Engine<?> engine = kind.newEngine();
    var memory = new TransactionalMemory(engine);
    LongCell cell = memory.newLong(0);
    long stamp = engine.beginRead(cell);
    assertThat(engine.endRead(cell, stamp)).isTrue();
    memory.atomic(AttemptPaths.ALL.getLast().andThen(tx -> tx.set(cell, 1)));
    cell.version = stamp;
    assertThat(engine.endRead(cell, stamp)).isFalse();
  }

  @Test
  void withNoAttemptsAHybridIsTheSoftwareEngine() {
    var never = new RetryPolicy(0);
    for (var memory :
        List.of(TransactionalMemory.hybridNorec(never), TransactionalMemory.rhNorec(never))) {
      LongCell cell = memory.newLong(0);
      memory.atomic(tx -> tx.set(cell, 1));
      assertThat(Stream.of(TmEvent.values()).filter(event -> memory.count(event) > 0))
          .containsExactly(TmEvent.SOFTWARE_COMMIT);
    }
  }

  private static void assertEventually(BooleanSupplier batch) {
    assertThat(IntStream.range(0, TRIES).anyMatch(_ -> batch.getAsBoolean())).isTrue();
  }

  private static TransactionalMemory withHardware(EngineKind kind) {
    assumeTrue(Rtm.isUsable(), () -> Rtm.whyUnusable().orElseThrow());
    return kind == EngineKind.RH_NOREC
        ? TransactionalMemory.rhNorec(RetryPolicy.DEFAULT)
        : TransactionalMemory.hybridNorec(RetryPolicy.DEFAULT);
  }
}
