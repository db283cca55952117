package org.bankbench.lockfree;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordBankTest {
  private static final int THREADS = 8;
  private static final int ROUNDS = 100_000;

  /** Three accounts and small amounts: threads help each other, and balances recur all the time. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsExactBooksAndAllocatesNothingUnderContention(boolean virtual) throws Exception {
    Bank bank = new WordBank(3);
    IntStream.range(0, 3).forEach(account -> bank.deposit(account, THREADS));
    List<Callable<Void>> tellers =
        IntStream.range(0, THREADS).mapToObj(seed -> teller(bank, seed, ROUNDS)).toList();
    var memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    // The first run loads the classes and starts the carriers.
    for (int run = 0; run < 2; run++) {
      var threads = (virtual ? Thread.ofVirtual() : Thread.ofPlatform()).factory();
      try (var pool = Executors.newThreadPerTaskExecutor(threads)) {
        long before = memory.getTotalThreadAllocatedBytes();
        for (var teller : pool.invokeAll(tellers)) {
          teller.get();
        }
        allocated = memory.getTotalThreadAllocatedBytes() - before;
      }
    }
    assertThat(IntStream.range(0, 3).mapToLong(bank::getAmount)).containsOnly((long) THREADS);
    assertThat(allocated).as("under a byte for each round").isLessThan(THREADS * ROUNDS);
  }

  @Test
  void thePoolGrowsWhenStalledThreadsHoldEveryDescriptor() {
    var pool = new DescriptorPool();
    List<ReusableDescriptor> held = IntStream.range(0, 70_000).mapToObj(pool::borrow).toList();
    assertThat(Set.copyOf(held)).hasSameSizeAs(held);
    assertThat(held).allMatch(each -> pool.named(each.name()) == each);
  }

  @Test
  void everyCallWorksWhileMoreThreadsAreStalledThanThereAreNarrowSlots() throws Exception {
    var bank = new WordBank(3);
    IntStream.range(0, 40_000).forEach(bank.descriptors::borrow);
    IntStream.range(0, 3).forEach(account -> bank.deposit(account, THREADS));
    try (var pool = Executors.newVirtualThreadPerTaskExecutor()) {
      for (var teller : pool.invokeAll(List.of(teller(bank, 1, 500), teller(bank, 2, 500)))) {
        teller.get();
      }
    }
    bank.consolidate(List.of(0), 1);
    assertThat(bank.getAmounts(0, 1, 2)).containsExactly(0, 2 * THREADS, THREADS);
  }

  @Test
  void aWideDescriptorRetiresBeforeANameComesBack() {
    int slot = ReusableDescriptor.SLOTS - 1;
    var descriptor = new ReusableDescriptor(slot, (1L << 30) - 2);
    assertThat(descriptor.tryClaim()).isTrue();
    assertThat(ReusableDescriptor.slotOf(descriptor.name())).isEqualTo(slot);
    descriptor.release();
    assertThat(descriptor.tryClaim()).isFalse();
  }

  /** The first auditor stalls after its announcement, so the second finishes both totals. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondAuditorLeavesAGapOnlyAfterATotalThatHeldUpACall(boolean heldUp) {
    var bank = new WordBank(2);
    bank.deposit(1, 5);
    var totals = new AtomicReference<WordTotals>();
    List<Boolean> clearInEachGap = new ArrayList<>();
    totals.set(new WordTotals(bank, () -> clearInEachGap.add(totals.get().isClear())));
    long first = bank.descriptors.claim().name();
    totals.get().announce(first);
    if (heldUp) {
      totals.get().askForGapAfter(first);
    }

    assertThat(totals.get().take()).isEqualTo(5);
    assertThat(clearInEachGap).isEqualTo(heldUp ? List.of(true) : List.of());
    assertThat(totals.get().take()).isEqualTo(5);
    assertThat(clearInEachGap).hasSize(heldUp ? 1 : 0);
  }

  @Test
  void anOldNameNeitherCopiesNorDecidesALaterUse() {
    var pool = new DescriptorPool();
    ReusableDescriptor descriptor = pool.claim();
    long old = descriptor.name();
    descriptor.release();
    assertThat(pool.claim()).isSameAs(descriptor);
    descriptor.decide(old, ReusableDescriptor.FAILED);
    assertThat(descriptor.isUndecided(descriptor.name())).isTrue();
    assertThat(pool.claim().copyFrom(descriptor, old)).isFalse();
  }

  /** Each round ends with the balances that it found, and has at most 1 out of any account. */
  private static Callable<Void> teller(Bank bank, int seed, int rounds) {
    var random = new SplittableRandom(seed);
    return () -> {
      for (int round = 0; round < rounds; round++) {
        int from = random.nextInt(3);
        int to = (from + 1 + random.nextInt(2)) % 3;
        bank.transfer(from, to, 1);
        if (round % 8 == 0 && bank.getTotalAmount() != 3 * THREADS) {
          throw new AssertionError("a total saw half a transfer");
        }
        bank.transfer(to, from, 1);
      }
      return null;
    };
  }
}
