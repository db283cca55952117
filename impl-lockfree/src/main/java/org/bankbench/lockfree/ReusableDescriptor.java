package org.bankbench.lockfree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * Describes one operation of a {@link WordBank} after another. Each use has a <em>name</em>: a
 * negative long made of the descriptor's slot in its pool and a sequence number. A thread that
 * holds an old name can do no harm, because it can neither copy the fields nor decide the outcome
 * of a later use.
 *
 * <p>The first 2^15 slots are <em>narrow</em>. Their names come back after 2^45 uses, which takes
 * more than a week at full speed. A thread would have to stall for just that long, in the middle of
 * a call, to be misled. The other slots exist only once thousands of threads have stalled. They are
 * <em>wide</em>: the slot leaves room for only 2^30 names, so after the last the descriptor
 * retires.
 */
final class ReusableDescriptor extends Padded {
  /**
   * The outcome of a transfer that moved nothing, or of a total that overflowed. It cannot be taken
   * for a name, which ends in two zero bits, or for a sum, which is never negative.
   */
  static final long FAILED = -1;

  // A name is, from the top: a set sign bit, the sequence number, the slot, WIDE and two zero bits.
  private static final long WIDE = 4;
  private static final int SLOT_SHIFT = 3;

  static final int NARROW_SLOTS = 1 << 15;

  /** So many descriptors would take over 200 GB. */
  static final int SLOTS = 1 << 30;

  private static final VarHandle KEEPER =
      Handles.field(MethodHandles.lookup(), "keeper", Thread.class);
  private static final VarHandle CLAIMED =
      Handles.field(MethodHandles.lookup(), "claimed", boolean.class);
  private static final VarHandle NAME = Handles.field(MethodHandles.lookup(), "name", long.class);
  private static final VarHandle OUTCOME =
      Handles.field(MethodHandles.lookup(), "outcome", long.class);

  private final long sequenceStep;

  /** The only thread that claims this descriptor, if it is a kept one. Written by CAS. */
  private volatile @Nullable Thread keeper;

  /** Set by the thread that claims this descriptor, its owner, and cleared by the same. */
  private volatile boolean claimed;

  /** Written by the owner, before any other field of a use. */
  private volatile long name;

  /**
   * Starts each use as {@link #undecided}. Any thread may then decide it, once: as the mark that
   * counts for a transfer, as the sum for a total, or as {@link #FAILED}.
   */
  private volatile long outcome;

  // Only the owner writes the fields below, and the CAS that puts the name in an account publishes
  // them. Other threads use copyFrom.

  // A transfer: its name, its accounts in index order, the lower one's balance, and the amount that
  // goes from the lower to the higher, which may be negative.
  long transfer;
  int low;
  int high;
  long lowBefore;
  long amountUp;

  // The mark in the higher account: the balance that it replaces, and whether money may move.
  long highBefore;
  boolean mayMove;

  /** Set by the owner while this use serves a batch. It carries its name, so it needs no copy. */
  WordBatch.@Nullable Marker marker;

  ReusableDescriptor(int slot) {
    this(slot, 0);
  }

  ReusableDescriptor(int slot, long usesSoFar) {
    long first = Long.MIN_VALUE | ((long) slot << SLOT_SHIFT) | (slot < NARROW_SLOTS ? 0 : WIDE);
    sequenceStep = (long) slotsOfItsWidth(first) << SLOT_SHIFT;
    name = first + usesSoFar * sequenceStep;
  }

  static int slotOf(long name) {
    return (int) (name >>> SLOT_SHIFT) & (slotsOfItsWidth(name) - 1);
  }

  private static int slotsOfItsWidth(long name) {
    return (name & WIDE) == 0 ? NARROW_SLOTS : SLOTS;
  }

  /** Starts a new use, unless another thread owns this descriptor or it has retired. */
  boolean tryClaim() {
    if (claimed || !CLAIMED.compareAndSet(this, false, true)) {
      return false;
    }
    if ((name & WIDE) != 0 && name + sequenceStep >= 0) {
      // Its names have run out. It retires by staying claimed.
      return false;
    }
    rename();
    return true;
  }

  /**
   * As {@link #tryClaim}, and never mixed with it. The first platform thread to call this keeps the
   * descriptor for life, and so needs no CAS to claim it again.
   */
  boolean tryClaimAsKeeper(Thread self) {
    if ((keeper != self && !tryKeep(self)) || claimed) {
      return false;
    }
    CLAIMED.setRelease(this, true);
    rename();
    return true;
  }

  /** Ends a use, whose name must no longer be in any account. */
  void release() {
    CLAIMED.setRelease(this, false);
  }

  long name() {
    return name;
  }

  /** Describes a new transfer that both balances allow. */
  void describe(int low, long lowBefore, int high, long highBefore, long amountUp) {
    transfer = name;
    this.low = low;
    this.high = high;
    this.lowBefore = lowBefore;
    this.highBefore = highBefore;
    this.amountUp = amountUp;
    mayMove = true;
  }

  /** Copies what {@code source} describes under the name {@code use}; false if that has ended. */
  boolean copyFrom(ReusableDescriptor source, long use) {
    describe(source.low, source.lowBefore, source.high, source.highBefore, source.amountUp);
    transfer = source.transfer;
    mayMove = source.mayMove;
    // The reads above race with the next use. They count only if the name is the same afterwards.
    VarHandle.acquireFence();
    return source.name == use;
  }

  boolean isUndecided(long use) {
    return outcome == undecided(use);
  }

  /** Sets the outcome of a use, unless that has been decided or has ended. */
  void decide(long use, long decision) {
    OUTCOME.compareAndSet(this, undecided(use), decision);
  }

  /**
   * Makes the owner's own mark the outcome, or returns false if there is one already. Needs no CAS
   * once that mark is in the higher account, since any helper would then decide the same.
   */
  boolean tryDecideAsOwner(long mark) {
    if (!isUndecided(mark)) {
      return false;
    }
    OUTCOME.setRelease(this, mark);
    return true;
  }

  /** Returns the outcome of the latest use, which only the owner knows to be its own. */
  long outcome() {
    return outcome;
  }

  private boolean tryKeep(Thread self) {
    Thread last = keeper;
    return !self.isVirtual()
        && (last == null || !last.isAlive())
        && KEEPER.compareAndSet(this, last, self);
  }

  private void rename() {
    long next = (name + sequenceStep) | Long.MIN_VALUE;
    // As in a sequence lock: whoever sees a field of the new use must also see the new name. That
    // takes only an order among stores, where volatile ones would cost two fences.
    NAME.setRelease(this, next);
    VarHandle.storeStoreFence();
    OUTCOME.setRelease(this, undecided(next));
  }

  /** Differs for each use, and from every name, every sum and {@link #FAILED}. */
  private static long undecided(long use) {
    return use + 1;
  }
}
