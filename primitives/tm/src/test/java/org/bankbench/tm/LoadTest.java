package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Progress and memory use. Work is counted, never timed. */
@ParameterizedClass
@EnumSource(EngineKind.class)
class LoadTest {
  private final TransactionalMemory memory;

  LoadTest(EngineKind kind) {
    memory = kind.create();
  }

  @ParameterizedTest
  @ValueSource(ints = {3_000, 1_000_000})
  void aTotalFinishesInLinearWorkWhileWritersRun(int size) {
    LongCell[] cells = cells(size);
    try (var writers = new BusyWriters(memory, cells)) {
      for (int round = 0; round < 3; round++) {
        writers.awaitProgress();
        long[] reads = {0};
        long total =
            memory.atomicLong(
                tx -> Arrays.stream(cells).peek(_ -> reads[0]++).mapToLong(tx::get).sum());
        assertThat(total).isEqualTo(size);
        assertThat(reads[0]).isLessThanOrEqualTo(2L * size + 2_000);
      }
    }
  }

  @Test
  void everyAttemptSeesAStateThatExisted() {
    LongCell[] cells = cells(4);
    var impossible = new AtomicLong();
    try (var writers = new BusyWriters(memory, cells)) {
      for (int round = 0; round < 30_000; round++) {
        if (round % 3_000 == 0) {
          writers.awaitProgress();
        }
        int path = round % 8;
        memory.atomic(
            tx -> {
              if (path == 0) {
                AttemptPaths.runAlone(tx);
              } else if (path < 6) {
                AttemptPaths.leaveHardware();
              }
              BusyWriters.move(tx, cells[0], cells[path % 4], 1);
              if (Arrays.stream(cells).mapToLong(tx::get).sum() != 4) {
                impossible.incrementAndGet();
              }
            });
      }
    }
    assertThat(impossible).hasValue(0);
  }

  @Test
  void theSteadyPathAllocatesNothing() {
    LongCell[] cells = cells(2);
    RefCell<Object> box = memory.newRef(null);
    Runnable move = () -> memory.atomicLong(cells[0], cells[1], 1, BusyWriters::move);
    Runnable allocate = () -> memory.atomic(tx -> tx.set(box, new Object()));
    assertThat(allocations(move).anyMatch(bytes -> bytes == 0)).isTrue();
    assertThat(allocations(allocate).findFirst().orElseThrow()).isPositive();
  }

  @Test
  void virtualThreadsThatYieldInABodyLoseNoUpdate() throws Exception {
    LongCell counter = memory.newLong(0);
    Callable<Long> draw =
        () ->
            memory.atomicLong(
                tx -> {
                  long drawn = tx.get(counter);
                  tx.set(counter, -1);
                  if (drawn % 16 == 0) {
                    Backoff.yieldNow();
                  }
                  tx.set(counter, drawn + 1);
                  return drawn;
                });
    try (var pool = Executors.newVirtualThreadPerTaskExecutor()) {
      var draws = pool.invokeAll(Collections.nCopies(5_000, draw));
      assertThat(draws.stream().mapToLong(future -> future.resultNow()).sorted().toArray())
          .isEqualTo(LongStream.range(0, 5_000).toArray());
    }
  }

  @Test
  void anIdleThreadKeepsNeitherItsLogNorOldValues() {
    RefCell<Object> cell = memory.newRef(new Object());
    var old = new WeakReference<>(memory.atomicGet(tx -> tx.get(cell)));
    memory.atomic(tx -> tx.set(cell, "new"));
    var state = new WeakReference<>(memory.atomicGet(tx -> tx));
    System.gc();
    assertThat(old.get()).isNull();
    assertThat(state.get()).isNull();
    assertThat(memory.<Object>atomicGet(tx -> tx.get(cell))).isEqualTo("new");
  }

  @Test
  void aCollectionInTheMiddleOfABodyKeepsItsInnerBlocksInside() {
    LongCell cell = memory.newLong(0);
    long seen =
        memory.atomicLong(
            tx -> {
              AttemptPaths.leaveHardware();
              tx.set(cell, 7);
              System.gc();
              return memory.atomicLong(inner -> inner == tx ? inner.get(cell) : -1);
            });
    assertThat(seen).isEqualTo(7);
  }

  private LongCell[] cells(int size) {
    return Stream.generate(() -> memory.newLong(1)).limit(size).toArray(LongCell[]::new);
  }

  /** The bytes that each round allocates. Early rounds also pay for linking and compiling. */
  private static LongStream allocations(Runnable step) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return LongStream.range(0, 200)
        .map(
            _ -> {
              long before = threads.getCurrentThreadAllocatedBytes();
              for (int i = 0; i < 20_000; i++) {
                step.run();
              }
              return threads.getCurrentThreadAllocatedBytes() - before;
            });
  }
}
