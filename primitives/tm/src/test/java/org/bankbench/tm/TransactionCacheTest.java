package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One thread that uses memories of several kinds. */
class TransactionCacheTest {
  private final List<TransactionalMemory> memories =
      Stream.of(EngineKind.values())
          .flatMap(kind -> Stream.of(kind.create(), kind.create()))
          .toList();

  @Test
  void itKeepsOneTransactionForEachKind() {
    int fewest = Integer.MAX_VALUE;
    for (int round = 0; round < 10; round++) { // A collection may replace them in some rounds.
      Set<Transaction> used = new HashSet<>();
      for (int turn = 0; turn < 3 * memories.size(); turn++) {
        used.add(memories.get(turn % memories.size()).atomicGet(tx -> tx));
      }
      fewest = Math.min(fewest, used.size());
    }
    assertThat(fewest).isEqualTo(EngineKind.values().length);
  }

  @Test
  void noBlockStartsInsideOneOfAnotherMemoryEvenAfterACollection() {
    for (TransactionalMemory outer : memories) {
      LongCell cell = outer.newLong(0);
      outer.atomic(
          tx -> {
            AttemptPaths.leaveHardware();
            tx.set(cell, 1);
            if (outer == memories.getLast()) {
              System.gc();
            }
            for (TransactionalMemory inner : memories) {
              if (inner != outer) {
                assertThatIllegalStateException()
                    .isThrownBy(() -> inner.atomic(_ -> {}))
                    .withMessageContaining("two memories");
              }
            }
            outer.addAndGet(cell, 1);
          });
      assertThat(outer.get(cell)).isEqualTo(2);
    }
  }
}
