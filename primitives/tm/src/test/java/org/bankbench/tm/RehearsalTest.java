package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * When a hybrid rehearses, and what. Without RTM every attempt fails, and an abort does nothing.
 */
class RehearsalTest {
  private static final int RAREST = 8192;

  private int busyAborts;

  private final RhNorecEngine engine =
      new RhNorecEngine(RetryPolicy.DEFAULT) {
        @Override
        void abortAsBusy() {
          busyAborts++;
        }
      };
  private final TransactionalMemory memory = new TransactionalMemory(engine);
  private final LongCell cell = memory.newLong(0);

  @SuppressWarnings("UnnecessaryLambda") // A history belongs to one lambda in the source.
  private final Consumer<Transaction> body = tx -> tx.set(cell, 1);

  @BeforeEach
  void needsNoHardware() {
    assumeFalse(Rtm.isUsable(), "needs BANKBENCH_RTM=off");
  }

  @Test
  void rehearsalsGrowRareButNeverEnd() {
    var history = new HardwareHistory(Object.class);
    IntStream.range(0, 1_000_000).forEach(_ -> history.recordFailure(0));
    assertThat(IntStream.range(0, 100 * RAREST).filter(_ -> history.recordFailure(0)).count())
        .isEqualTo(100);
  }

  @Test
  void hardwareCommitsEarnRehearsalsBackForEachBodyThatMadeThem() {
    Consumer<Transaction> another = _ -> {};
    rehearsalsIn(2_000, body);
    assertThat(rehearsalsIn(64, body)).isLessThanOrEqualTo(2);

    HybridTransaction tx = idleTransaction();
    for (int i = 0; i < 200 * HardwareHistory.COMMITS_PER_REFILL; i++) {
      engine.recordHardwareCommit(tx, body);
      engine.recordHardwareCommit(tx, another);
    }
    assertThat(rehearsalsIn(64, body)).isEqualTo(32);
  }

  @Test
  void aRehearsalTakesEveryAbortForABusyMemory() {
    memory.atomic(body);
    assertThat(busyAborts).as("a write-back: the snapshot, notes and the clock").isEqualTo(3);

    engine.begin(idleTransaction());
    busyAborts = 0;
    assertThat(rehearsalsIn(1, body)).isEqualTo(1);
    assertThat(busyAborts).as("a body: the barrier, notes and the clock").isEqualTo(3);
  }

  @Test
  void aHardwareWriterEndsInAnAbortExactlyIfSoftwareCouldMissItsWrites() throws Exception {
    HybridTransaction hardware = idleTransaction();
    hardware.directVersion = 1_000;
    assertThat(abortsAtItsEnd(hardware)).as("alone").isFalse();

    HybridTransaction software = AttemptPaths.inBackground(this::idleTransaction).get();
    engine.begin(software);
    assertThat(abortsAtItsEnd(hardware)).as("without notes").isTrue();
    hardware.notesPerWrite = 1;
    assertThat(abortsAtItsEnd(hardware)).as("with notes").isFalse();

    engine.serialLock.acquire(software);
    assertThat(abortsAtItsEnd(hardware)).as("under another's serial lock").isTrue();
    engine.serialLock.release(software);
    engine.serialLock.acquire(hardware);
    assertThat(abortsAtItsEnd(hardware)).as("under its own serial lock").isFalse();
    engine.serialLock.release(hardware);

    engine.lock(software);
    assertThat(abortsAtItsEnd(hardware)).as("under a locked clock").isTrue();
    engine.unlock(software);

    hardware.directVersion = engine.time() + Engine.TICK;
    assertThat(abortsAtItsEnd(hardware)).as("one tick ahead of the clock").isFalse();
    assertThat(abortsAtItsEnd(hardware)).as("once the clock has caught up").isTrue();
  }

  private boolean abortsAtItsEnd(HybridTransaction tx) {
    busyAborts = 0;
    engine.end(tx, true, true);
    return busyAborts > 0;
  }

  private HybridTransaction idleTransaction() {
    HybridTransaction tx = engine.newTransaction();
    tx.bind(engine);
    return tx;
  }

  private long rehearsalsIn(int transactions, Consumer<Transaction> run) {
    long before = memory.count(TmEvent.SERIAL_COMMIT);
    for (int i = 0; i < transactions; i++) {
      memory.atomic(run);
    }
    return memory.count(TmEvent.SERIAL_COMMIT) - before;
  }
}
