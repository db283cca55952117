package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** After an {@link Error} at any point, a memory works or throws. */
class ErrorTest {
  /** The early rounds overflow in interpreted code, and the later ones in compiled code. */
  private static final int ROUNDS = 6;

  private static final Thread.Builder SMALL_STACKS =
      Thread.ofPlatform().daemon().stackSize(200 * 1024);

  @ParameterizedTest
  @EnumSource(EngineKind.class)
  void aTransactionAtTheEndOfTheStackTakesEffectOrThrows(EngineKind kind) throws Exception {
    TransactionalMemory memory = kind.create();
    LongCell from = memory.newLong(0);
    LongCell to = memory.newLong(0);
    long[] returned = {0};
    for (int round = 0; round < ROUNDS; round++) {
      var path = AttemptPaths.ALL.get(round % AttemptPaths.ALL.size());
      Runnable move =
          () -> {
            memory.atomic(path.andThen(tx -> BusyWriters.move(tx, from, to, 1)));
            returned[0]++;
          };
      AttemptPaths.inBackground(
              SMALL_STACKS,
              () -> {
                move.run(); // Linking a lambda needs far more stack than running it.
                atEveryDepth(move);
                move.run();
                return true;
              })
          .get();
      assertThat(memory.atomicLong(tx -> tx.get(to))).isEqualTo(returned[0]);
      assertThat(memory.atomicLong(tx -> tx.get(from))).isEqualTo(-returned[0]);
    }
  }

  /** Here the overflow comes inside the engine's reads and writes, and the body goes on. */
  @ParameterizedTest
  @EnumSource(EngineKind.class)
  void aBodyThatCatchesAnOverflowCommitsTheWritesThatReturned(EngineKind kind) throws Exception {
    TransactionalMemory memory = kind.create();
    List<LongCell> cells = Stream.generate(() -> memory.newLong(0)).limit(200).toList();
    long expected = 0;
    for (int round = 0; round < ROUNDS; round++) {
      var path = AttemptPaths.ALL.get(1 + round % 2);
      expected +=
          AttemptPaths.inBackground(
                  SMALL_STACKS,
                  () ->
                      memory.atomicLong(
                          tx -> {
                            path.accept(tx);
                            int[] done = {0};
                            atEveryDepth(
                                () -> {
                                  LongCell cell = cells.get(done[0] % cells.size());
                                  tx.set(cell, tx.get(cell) + 1);
                                  done[0]++;
                                });
                            return done[0];
                          }))
              .get();
      assertThat(memory.atomicLong(tx -> cells.stream().mapToLong(tx::get).sum()))
          .isEqualTo(expected);
    }
  }

  @Test
  void anErrorInTheMiddleOfACommitMakesTheMemoryThrow() {
    var error = new InternalError();
    var memory =
        new TransactionalMemory(
            new NorecEngine() {
              @Override
              void unlock(NorecTransaction tx) {
                throw error;
              }
            });
    LongCell cell = memory.newLong(0);
    Runnable write = () -> memory.atomic(tx -> tx.set(cell, 1));
    Runnable isRefused =
        () ->
            assertThatThrownBy(write::run)
                .isInstanceOf(IllegalStateException.class)
                .hasCause(error);
    assertThatThrownBy(write::run).isSameAs(error);
    isRefused.run();
    AttemptPaths.elsewhere(isRefused);

    var healthy = TransactionalMemory.norec();
    LongCell another = healthy.newLong(0);
    healthy.atomic(tx -> tx.set(another, 1));
    AttemptPaths.elsewhere(() -> assertThat(healthy.get(another)).isEqualTo(1));
  }

  @Test
  void threadsThatAlreadyWaitThrowWhenTheMemoryFails() throws Exception {
    var error = new InternalError();
    var memory =
        new TransactionalMemory(
            new Tl2Engine() {
              @Override
              boolean commit(Tl2Transaction tx) {
                tx.log().published = true;
                throw error;
              }
            });
    LongCell cell = memory.newLong(0);
    var retrying =
        AttemptPaths.inBackground(
            () ->
                memory.atomicLong(
                    tx -> {
                      tx.get(cell);
                      tx.retry();
                      return 0;
                    }));
    List<AttemptPaths.Background<Long>> waiting = new ArrayList<>(List.of(retrying.awaitRetry()));
    Consumer<Transaction> alone = AttemptPaths::runAlone;
    Callable<Long> queue =
        () ->
            memory.atomicLong(
                tx -> {
                  alone.accept(tx);
                  return 0;
                });
    Consumer<Transaction> letTwoQueue =
        _ -> {
          waiting.add(AttemptPaths.inBackground(queue).awaitQueued());
          waiting.add(AttemptPaths.inBackground(queue).awaitQueued());
        };
    assertThatThrownBy(() -> memory.atomic(alone.andThen(letTwoQueue))).isSameAs(error);
    for (var thread : waiting) {
      assertThatThrownBy(thread::get)
          .cause()
          .isInstanceOf(IllegalStateException.class)
          .hasCause(error);
    }
  }

  /** It needs a JVM in which no transaction has yet been rolled back. */
  @Test
  void theFirstRollBackWorksOnAFullHeap() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                FullHeapProgram.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(child.inputReader().lines()).contains("tl2: 1", "2pl: 1", "norec: 1");
    assertThat(child.waitFor()).isZero();
  }

  /** Fills the heap in a body that has set a cell, and then adds 1 to that cell. */
  static final class FullHeapProgram {
    private static Object[] ballast;

    public static void main(String[] args) {
      System.out.println("tl2: " + addAfterAFullHeap(TransactionalMemory.tl2()));
      System.out.println("2pl: " + addAfterAFullHeap(TransactionalMemory.twoPhaseLocking()));
      System.out.println("norec: " + addAfterAFullHeap(TransactionalMemory.norec()));
    }

    private static long addAfterAFullHeap(TransactionalMemory memory) {
      LongCell cell = memory.newLong(0);
      try {
        memory.atomic(
            tx -> {
              tx.set(cell, 100);
              fillHeap(1 << 16);
            });
      } catch (OutOfMemoryError _) {
        ballast = null;
      }
      return memory.addAndGet(cell, 1);
    }

    private static void fillHeap(int length) {
      try {
        while (true) {
          Object[] more = new Object[length];
          more[0] = ballast;
          ballast = more;
        }
      } catch (OutOfMemoryError full) {
        if (length == 1) {
          throw full;
        }
        fillHeap(length / 16);
      }
    }
  }

  /** Overflows the stack, and on the way back runs the step with a little more room each time. */
  @SuppressWarnings("InfiniteRecursion")
  private static void atEveryDepth(Runnable step) {
    try {
      atEveryDepth(step);
    } catch (StackOverflowError _) {
      // The way back starts here.
    }
    try {
      step.run();
    } catch (StackOverflowError _) {
      // Expected near the end.
    }
  }
}
