package org.bankbench.lockfree;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Lends descriptors for the length of a call. A platform thread can keep one, found from its id,
 * which saves it a CAS. Every other claim, a virtual thread's or a helper's, borrows one. So a
 * million threads need only as many as there are calls in progress. Lock-free: a stalled thread
 * holds on to its descriptor, and when all are taken their number doubles.
 */
final class DescriptorPool {
  /** Several for each core, so that running threads seldom meet. A power of two. */
  private static final int KEPT =
      Math.clamp(
          Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 8L,
          32,
          ReusableDescriptor.NARROW_SLOTS);

  private static final ReusableDescriptor[] NONE = {};

  private final ReusableDescriptor[] kept = grown(NONE, KEPT, 0);

  /** The slots from {@code KEPT} on. Any thread may replace it with a longer copy. */
  private final AtomicReference<ReusableDescriptor[]> borrowed =
      new AtomicReference<>(grown(NONE, KEPT, KEPT));

  /** Returns a descriptor with a new name. Release it when that name is in no account. */
  ReusableDescriptor claim() {
    Thread self = Thread.currentThread();
    // A thread starts at the same slot each time, and so finds its descriptor in its own cache.
    int home = (int) self.threadId();
    ReusableDescriptor own = kept[home & (kept.length - 1)];
    return own.tryClaimAsKeeper(self) ? own : borrow(home);
  }

  /** Returns the descriptor that has, or once had, this name. */
  ReusableDescriptor named(long name) {
    int slot = ReusableDescriptor.slotOf(name);
    return slot < KEPT ? kept[slot] : borrowed.get()[slot - KEPT];
  }

  /** As {@link #claim}, never a kept one. The search starts at {@code home}. */
  ReusableDescriptor borrow(int home) {
    while (true) {
      ReusableDescriptor[] all = borrowed.get();
      // Ever longer steps visit every slot too, and soon leave a run of stalled threads' slots.
      for (int probe = 1, slot = home; probe <= all.length; slot += probe++) {
        ReusableDescriptor descriptor = all[slot & (all.length - 1)];
        if (descriptor.tryClaim()) {
          return descriptor;
        }
      }
      borrowed.compareAndSet(all, grown(all, 2 * all.length, KEPT));
    }
  }

  private static ReusableDescriptor[] grown(ReusableDescriptor[] old, int size, int firstSlot) {
    if (firstSlot + size > ReusableDescriptor.SLOTS) {
      throw new OutOfMemoryError("all " + old.length + " descriptors are in use");
    }
    ReusableDescriptor[] all = Arrays.copyOf(old, size);
    for (int i = old.length; i < size; i++) {
      all[i] = new ReusableDescriptor(firstSlot + i);
    }
    return all;
  }
}
