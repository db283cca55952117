package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Who waits for whom, and who is charged for it. Work is counted, never timed. */
@ParameterizedClass
@EnumSource(EngineKind.class)
class FairnessTest {
  private final EngineKind kind;
  private final Engine<?> engine;
  private final TransactionalMemory memory;
  private final LongCell shared;
  private final LongCell unrelated;

  FairnessTest(EngineKind kind) {
    this.kind = kind;
    engine = kind.newEngine();
    memory = new TransactionalMemory(engine);
    shared = memory.newLong(0);
    unrelated = memory.newLong(0);
  }

  @Test
  void waitersGoBeforeTheNextLongTransactionAndAreChargedNothing() throws Exception {
    var isAlone = new Semaphore(0);
    var mayEnd = new Semaphore(0);
    var reader =
        AttemptPaths.inBackground(
            () -> {
              alone(
                  tx -> {
                    tx.get(shared);
                    isAlone.release();
                    mayEnd.acquireUninterruptibly();
                  });
              return memory.atomicLong(
                  tx -> {
                    AttemptPaths.runAlone(tx);
                    return tx.get(unrelated);
                  });
            });
    isAlone.acquire();
    Callable<Long> write = () -> inSoftware(tx -> tx.set(unrelated, 1));
    var writer = AttemptPaths.inBackground(write).awaitQueued();
    assertThat(memory.get(unrelated)).as("a read of one cell need not wait").isZero();
    mayEnd.release();

    assertThat(writer.get()).as("runs of the writer's body").isEqualTo(1);
    assertThat(reader.get()).isEqualTo(1);
  }

  @Test
  void starvingTransactionsAreServedInOrder() throws Exception {
    List<Integer> order = new CopyOnWriteArrayList<>();
    List<AttemptPaths.Background<Boolean>> queued = new CopyOnWriteArrayList<>();
    alone(
        _ -> {
          for (int i = 0; i < 4; i++) {
            int arrival = i;
            Callable<Boolean> starving = () -> alone(_ -> order.add(arrival));
            queued.add(AttemptPaths.inBackground(starving).awaitQueued());
          }
        });
    for (var thread : queued) {
      thread.get();
    }
    assertThat(order).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aWaiterThatIsOvertakenForLongStopsOtherWriters() throws Exception {
    var waiting = new Transaction();
    waiting.bind(engine);
    var another = AttemptPaths.inBackground(Transaction::new).get();
    another.bind(engine);
    for (int round = 0; !SerialLock.blocks(another); ) {
      round = engine.serialLock.pause(waiting, round);
    }
    var writer = AttemptPaths.inBackground(() -> inSoftware(tx -> tx.set(shared, 1))).awaitQueued();
    waiting.end();
    assertThat(writer.get()).isEqualTo(1);
  }

  /** All others wait for it, so they would idle for as long as it overslept. */
  @Test
  void theFirstInTheQueueNeverSleepsLong() {
    var waiting = new Transaction();
    waiting.bind(engine);
    int round = 0;
    for (int sleeps = 0; sleeps < 40; sleeps += Backoff.isSpinning(round) ? 0 : 1) {
      round = engine.serialLock.pause(waiting, round);
    }
    waiting.end();
    int longestBrief = 1;
    for (int sleeps = 0; sleeps < 40; sleeps++) {
      longestBrief = Backoff.pauseBriefly(longestBrief);
    }
    assertThat(round).isEqualTo(longestBrief);
  }

  @Test
  void anUnrelatedWriterNeverSendsAReaderToRunAlone() throws Exception {
    List<LongCell> cells = Stream.generate(() -> memory.newLong(1)).limit(300).toList();
    var done = new AtomicBoolean();
    var writer =
        AttemptPaths.inBackground(
            () -> {
              while (!done.get()) {
                memory.atomic(tx -> tx.set(unrelated, tx.get(unrelated) + 1));
              }
              return true;
            });
    int[] serialRuns = {0};
    try {
      for (int round = 0; round < 2_000; round++) {
        memory.atomic(
            tx -> {
              AttemptPaths.leaveHardware();
              serialRuns[0] += tx.kind == Transaction.SERIAL ? 1 : 0;
              tx.set(shared, cells.stream().mapToLong(tx::get).sum());
            });
      }
    } finally {
      done.set(true);
    }
    writer.get();
    // Under two-phase locking, a writer that has acquired the serial lock makes the reader start
    // again.
    assertThat(serialRuns[0]).isLessThanOrEqualTo(kind == EngineKind.TWO_PHASE_LOCKING ? 20 : 0);
  }

  @Test
  void checksThatSucceedAreNotCountedAsFailures() {
    assumeFalse(kind == EngineKind.TWO_PHASE_LOCKING, "it checks nothing");
    List<LongCell> cells = Stream.generate(() -> memory.newLong(0)).limit(100).toList();
    long runs =
        inSoftware(
            tx -> {
              for (LongCell cell : cells) {
                if (!AttemptPaths.isAlone(tx)) {
                  AttemptPaths.elsewhere(() -> inSoftware(rival -> rival.set(cell, 1)));
                }
                assertThat(tx.get(cell)).isEqualTo(1);
              }
            });
    assertThat(runs).isEqualTo(1);
  }

  @Test
  void workOnPrivateCellsLeavesTheClockAlone() {
    assumeFalse(engine instanceof NorecEngine, "its clock is its lock");
    for (int i = 0; i < 1_000; i++) {
      memory.atomicLong(shared, unrelated, 1, BusyWriters::move);
      memory.atomic(tx -> tx.set(shared, tx.get(shared) + 1));
    }
    assertThat(engine.clock.getVolatile()).isZero();
  }

  private boolean alone(Consumer<Transaction> body) {
    memory.atomic(AttemptPaths.ALL.getLast().andThen(body));
    return true;
  }

  /** Returns how often the body has run. */
  private long inSoftware(Consumer<Transaction> body) {
    long[] runs = {0};
    memory.atomic(
        tx -> {
          AttemptPaths.leaveHardware();
          runs[0]++;
          body.accept(tx);
        });
    return runs[0];
  }
}
