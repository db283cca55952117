package org.bankbench.fine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.api.Bank.MAX_AMOUNT;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.bankbench.api.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Layout.class)
class SnapshotBankTest {
  private static final int ACCOUNT = 1;

  private record StalledReader(long epoch, long balanceAtEntry) {}

  private final ReaderRegistry registry = new ReaderRegistry();
  private final Layout layout;
  private final VersionedBalances accounts;

  SnapshotBankTest(Layout layout) {
    this.layout = layout;
    accounts = new SnapshotBank(3, layout).holder(ACCOUNT);
  }

  /** On one thread, so a reader that held up a writer, or another reader, would hang the test. */
  @Test
  void eachReaderKeepsSeeingTheBalanceAtItsEntryWhoeverComesAndGoes() {
    var random = new SplittableRandom(17);
    List<StalledReader> readers = new ArrayList<>();
    for (int step = 1; step <= 20_000; step++) {
      if (random.nextInt(3) == 0) {
        write(step);
      } else if (random.nextInt(8) >= readers.size()) {
        readers.add(
            new StalledReader(registry.enter(), accounts.balanceIn(accounts.read(ACCOUNT))));
      } else {
        registry.leave(readers.remove(random.nextInt(readers.size())).epoch());
      }
      for (StalledReader reader : readers) {
        assertThat(accounts.readAsOf(ACCOUNT, reader.epoch())).isEqualTo(reader.balanceAtEntry());
      }
    }
  }

  @Test
  void aReaderDoesNotWaitForAWriterThatCameAfterIt() {
    write(5);
    long epoch = registry.enter();
    accounts.lock(ACCOUNT);
    accounts.beforeWrite(ACCOUNT, registry.readers());
    accounts.setLockedBalance(ACCOUNT, 6);
    assertThat(accounts.readAsOf(ACCOUNT, epoch)).isEqualTo(5);
  }

  /** A reading that found the same twice would otherwise miss the writes in between. */
  @Test
  void aWordNeverComesBackWithTheSameCountOfWrites() {
    Set<String> seen = new HashSet<>();
    for (int writes = 0; writes < 20_000; writes++) {
      write(MAX_AMOUNT);
      long word = accounts.read(ACCOUNT);
      assertThat(accounts.balanceIn(word)).isEqualTo(MAX_AMOUNT);
      assertThat(seen.add(word + " " + accounts.writes(ACCOUNT))).isTrue();
    }
  }

  @Test
  void writesAllocateNothingBesideOneReaderAtATime() {
    assertThat(bytesForEachWrite()).isZero();
  }

  /** What an account keeps is at most what its latest write allocated. */
  @Test
  void versionsDoNotPileUpBehindAStalledReader() {
    long stalled = registry.enter();
    assertThat(bytesForEachWrite()).isLessThan(100);
    assertThat(accounts.readAsOf(ACCOUNT, stalled)).isZero();
  }

  @Test
  void severalReadersAtOnceSeeOnlyWholeWrites() throws Exception {
    int accounts = 40;
    Ledger bank = new SnapshotBank(accounts, layout);
    int[] all = IntStream.range(0, accounts).map(i -> accounts - 1 - i).toArray();
    Arrays.stream(all).forEach(index -> bank.deposit(index, 1_000));
    Callable<Void> reader =
        () -> {
          for (int round = 0; round < 10_000; round++) {
            assertThat(bank.getTotalAmount()).isEqualTo(accounts * 1_000L);
            assertThat(Arrays.stream(bank.getAmounts(all)).sum()).isEqualTo(accounts * 1_000L);
          }
          return null;
        };
    var done = new AtomicBoolean();
    try (var pool = Executors.newCachedThreadPool()) {
      var teller =
          pool.submit(
              () -> {
                for (int from = 0; !done.get(); from = (from + 7) % accounts) {
                  bank.transfer(from, (from + 7) % accounts, 1);
                }
              });
      var readers = pool.invokeAll(List.of(reader, reader, reader));
      done.set(true);
      teller.get();
      for (var finished : readers) {
        finished.get();
      }
    }
  }

  /** Each write comes while a new reader is in progress. */
  private long bytesForEachWrite() {
    var memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int writes = 10_000;
    long allocated = 0;
    // The first thousand link the code.
    for (int i = -1_000; i < writes; i++) {
      long epoch = registry.enter();
      long before = memory.getCurrentThreadAllocatedBytes();
      write(1);
      allocated += i < 0 ? 0 : memory.getCurrentThreadAllocatedBytes() - before;
      registry.leave(epoch);
    }
    return allocated / writes;
  }

  private void write(long balance) {
    long word = accounts.lock(ACCOUNT);
    accounts.beforeWrite(ACCOUNT, registry.readers());
    accounts.unlock(ACCOUNT, accounts.nextWord(ACCOUNT, word, balance));
  }
}
