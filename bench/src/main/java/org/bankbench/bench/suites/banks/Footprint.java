package org.bankbench.bench.suites.banks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.bankbench.api.Bank;

/**
 * How much heap a kind of bank takes for each account: what its constructor allocates for a larger
 * bank, less what it allocates for a smaller one. Measuring the live heap would take a collection,
 * which moves the objects of the bank that is about to be timed.
 */
final class Footprint {
  private static final int ACCOUNTS = 512;

  private Footprint() {}

  /** Is empty if the JVM does not count, or the bank keeps its accounts off the heap or lazily. */
  static OptionalLong bytesPerAccount(IntFunction<Bank> create) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean memory)
        || !memory.isThreadAllocatedMemorySupported()) {
      return OptionalLong.empty();
    }
    try {
      allocatedFor(2 * ACCOUNTS, create, memory); // Loads and links all that the others need.
      long extra =
          allocatedFor(2 * ACCOUNTS, create, memory) - allocatedFor(ACCOUNTS, create, memory);
      long each = Math.round((double) extra / ACCOUNTS);
      return each > 0 ? OptionalLong.of(each) : OptionalLong.empty();
    } catch (RuntimeException _) {
      // Nobody asked for a bank of this size, so refusing it must not fail the point.
      return OptionalLong.empty();
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // It only keeps the allocation from being removed.
  private static long allocatedFor(int accounts, IntFunction<Bank> create, ThreadMXBean memory) {
    long before = memory.getCurrentThreadAllocatedBytes();
    Reference.reachabilityFence(create.apply(accounts));
    return memory.getCurrentThreadAllocatedBytes() - before;
  }
}
