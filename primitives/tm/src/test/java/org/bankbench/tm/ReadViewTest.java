package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** TL2's read-only transactions over old values. */
class ReadViewTest {
  private final Tl2Engine engine = new Tl2Engine();
  private final TransactionalMemory memory = new TransactionalMemory(engine);
  private final LongCell[] cells =
      Stream.generate(() -> memory.newLong(1)).limit(40).toArray(LongCell[]::new);
  private final RefCell<Object> box = memory.newRef("first");

  /** A read-only transaction on another thread, which has opened its view and waits to read. */
  private final class PausedReader<T> {
    private final Semaphore mayRead = new Semaphore(0);
    private final AttemptPaths.Background<T> reader;

    PausedReader(Function<Transaction, T> body) {
      var opened = new Semaphore(0);
      reader =
          AttemptPaths.inBackground(
              () ->
                  memory.readOnlyGet(
                      tx -> {
                        AttemptPaths.failOnce(tx);
                        tx.get(cells[0]);
                        opened.release();
                        mayRead.acquireUninterruptibly();
                        return body.apply(tx);
                      }));
      opened.acquireUninterruptibly();
    }

    T finish() throws Exception {
      mayRead.release();
      return reader.get();
    }
  }

  @Test
  void aLongReaderRunsOnceWhileEveryKindOfWriterCommits() {
    LongCell[] many =
        Stream.generate(() -> memory.newLong(1)).limit(20_000).toArray(LongCell[]::new);
    long total =
        memory.readOnlyLong(
            tx -> {
              long before = Arrays.stream(many, 0, 19_997).mapToLong(tx::get).sum();
              AttemptPaths.elsewhere(
                  () -> {
                    memory.atomicLong(many[0], many[19_997], 1, BusyWriters::move);
                    memory.set(many[19_998], 7);
                    memory.atomic(
                        AttemptPaths.ALL.getLast().andThen(it -> it.set(many[19_999], 7)));
                  });
              return before + Arrays.stream(many, 19_997, 20_000).mapToLong(tx::get).sum();
            });
    assertThat(total).isEqualTo(20_000);
    assertThat(memory.count(TmEvent.RETRY)).as("the serial writer's alone").isEqualTo(1);
    assertThat(memory.readOnlyLong(tx -> Arrays.stream(many).mapToLong(tx::get).sum()))
        .isEqualTo(20_012);
  }

  @Test
  void aShortReaderOpensNoView() {
    ReadViews.Generation open =
        memory.readOnlyGet(tx -> tx.get(cells[0]) == 1 ? engine.readViews().current() : null);
    assertThat(open).isNull();
  }

  @Test
  void readsThatAreOutOfDateWhenTheViewOpensAreRepeated() {
    var rival =
        new AttemptPaths.Rival(() -> memory.atomicLong(cells[0], cells[39], 1, BusyWriters::move));
    long total =
        memory.readOnlyLong(
            tx -> {
              long first = tx.get(cells[0]);
              rival.interfere(tx);
              return first + Arrays.stream(cells).skip(1).mapToLong(tx::get).sum();
            });
    assertThat(total).isEqualTo(40);
  }

  @Test
  void overlappingViewsEachKeepTheirOwnStateInWhateverOrderTheyClose() throws Exception {
    var random = new SplittableRandom(1);
    List<PausedReader<List<Object>>> readers = new ArrayList<>();
    List<List<Object>> expected = new ArrayList<>();
    for (int step = 0; step < 600 || !readers.isEmpty(); step++) {
      int choice = step < 600 ? random.nextInt(6) : 1;
      if (choice == 0 && readers.size() < 5) {
        expected.add(memory.atomicGet(this::state));
        readers.add(new PausedReader<>(this::state));
      } else if (choice == 1 && !readers.isEmpty()) {
        int index = random.nextInt(readers.size());
        assertThat(readers.remove(index).finish()).isEqualTo(expected.remove(index));
      } else {
        LongCell cell = cells[random.nextInt(3)];
        long value = step;
        var path = AttemptPaths.ALL.get(random.nextInt(AttemptPaths.ALL.size()));
        memory.atomic(path.andThen(tx -> tx.set(cell, value)));
        if (random.nextBoolean()) {
          memory.atomic(path.andThen(tx -> tx.set(box, value)));
        }
      }
    }
    assertThat(engine.readViews().current()).isNull();
  }

  @Test
  void aStalledReaderKeepsOneOldValueOfACellAndNoneAfterItEnds() throws Exception {
    WeakReference<Object> needed = replaceBoxed();
    var stalled = new PausedReader<>(tx -> tx.get(box) == needed.get());
    List<WeakReference<Object>> later = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      var passing = new PausedReader<>(tx -> tx.get(cells[0]));
      later.add(replaceBoxed());
      passing.finish();
    }
    memory.set(box, "last");
    System.gc();
    assertThat(later).allMatch(value -> value.refersTo(null));
    assertThat(needed.get()).isNotNull();
    assertThat(stalled.finish()).isTrue();
    System.gc();
    assertThat(needed.get()).isNull();
  }

  @Test
  void writersOfNumbersAllocateNothingForOneReader() throws Exception {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long fewestBytes = Long.MAX_VALUE;
    for (int round = 0; round < 20; round++) { // The first also pay for linking.
      var reader = new PausedReader<>(tx -> Arrays.stream(cells).mapToLong(tx::get).sum());
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1_000; i++) {
        memory.atomicLong(cells[i % 40], cells[i % 7], 1, BusyWriters::move);
      }
      fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(reader.finish()).isEqualTo(40);
    }
    assertThat(fewestBytes).isZero();
  }

  @Test
  void aReaderTooManyWaitsForAViewAndWritersDoNot() throws Exception {
    List<PausedReader<Long>> readers = new ArrayList<>();
    for (int i = 0; i < ReadViews.MAX_OPEN; i++) {
      readers.add(new PausedReader<>(tx -> tx.get(cells[39])));
    }
    var another = AttemptPaths.inBackground(() -> memory.readOnlyGet(this::state)).awaitSleep();
    var last = AttemptPaths.inBackground(() -> memory.readOnlyGet(this::state)).awaitQueued();
    memory.atomic(AttemptPaths.ALL.getLast().andThen(tx -> tx.set(cells[39], 2)));
    for (var reader : readers) {
      assertThat(reader.finish()).isEqualTo(1);
    }
    assertThat(another.get().get(39)).isEqualTo(2L);
    assertThat(last.get().get(39)).isEqualTo(2L);
  }

  @Test
  void aReaderThatHasWaitedForALockedCellLeavesTheQueueAtOnce() throws Exception {
    var hasRead = new Semaphore(0);
    var mayEnd = new Semaphore(0);
    Callable<Long> readThenPause =
        () ->
            memory.readOnlyLong(
                tx -> {
                  long seen = tx.get(cells[0]);
                  hasRead.release();
                  mayEnd.acquireUninterruptibly();
                  return seen;
                });
    var reader =
        memory.atomicGet(
            tx -> {
              AttemptPaths.runAlone(tx);
              tx.set(cells[0], 2);
              return AttemptPaths.inBackground(readThenPause).awaitQueued();
            });
    hasRead.acquire();
    memory.atomic(AttemptPaths.ALL.getLast().andThen(tx -> tx.set(cells[1], 2)));
    mayEnd.release();
    assertThat(reader.get()).isEqualTo(2);
  }

  @Test
  void aThreadThatMeetsNoWritersStopsOpeningViewsUntilItMeetsOne() {
    // Not the thread's cached transaction, which a collection would replace.
    Tl2Transaction tx = engine.newTransaction();
    tx.bind(engine);
    for (int i = 0; i < Tl2Transaction.VIEWS_BETWEEN_TRIES; i++) {
      assertThat(viewsOpenedByRuns(tx, () -> {})).containsExactly(true);
    }
    memory.set(cells[39], 1);
    for (int i = 0; i < 100; i++) {
      assertThat(viewsOpenedByRuns(tx, () -> {})).containsExactly(false);
    }
    Runnable move =
        () ->
            AttemptPaths.elsewhere(
                () -> memory.atomicLong(cells[20], cells[39], 1, BusyWriters::move));
    assertThat(viewsOpenedByRuns(tx, move)).containsExactly(false, true);
    assertThat(viewsOpenedByRuns(tx, move)).containsExactly(true);
  }

  /**
   * Takes a total with a pause before the last cell, and says of each run whether it had a view.
   */
  private List<Boolean> viewsOpenedByRuns(Tl2Transaction own, Runnable pause) {
    List<Boolean> hadView = new ArrayList<>();
    TransactionalMemory.Body<Object, Object> total =
        (tx, _, _, _) -> {
          long most = Arrays.stream(cells, 0, 39).mapToLong(tx::get).sum();
          hadView.add(engine.readViews().current() != null);
          pause.run();
          return most + tx.get(cells[39]);
        };
    long result =
        TransactionRunner.runOutermost(
            engine, own, own, total, 0, (tx, a, b, _) -> tx.runReadOnly(a, b, true), total);
    assertThat(result).isEqualTo(40);
    return hadView;
  }

  @Test
  void anExceptionClosesTheView() {
    var refusal = new ArithmeticException();
    assertThatThrownBy(
            () ->
                memory.readOnlyLong(
                    tx -> {
                      state(tx);
                      assertThat(engine.readViews().current()).isNotNull();
                      throw refusal;
                    }))
        .isSameAs(refusal);
    assertThat(engine.readViews().current()).isNull();
  }

  private WeakReference<Object> replaceBoxed() {
    Object value = new Object();
    memory.set(box, value);
    return new WeakReference<>(value);
  }

  private List<Object> state(Transaction tx) {
    List<Object> state = new ArrayList<>(Arrays.stream(cells).map(tx::get).toList());
    state.add(tx.get(box));
    return state;
  }
}
