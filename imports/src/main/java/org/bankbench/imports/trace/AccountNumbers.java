package org.bankbench.imports.trace;

/**
 * Numbers accounts in the order of their first appearance. It keeps a 64-bit hash of each name, and
 * not the name, which would take ten times the memory. Among ten million names, the chance that any
 * two are taken for one is three in a million.
 */
final class AccountNumbers {
  /** Open addressing. A slot is a hash, or 0 if it is free, and beside it the number. */
  private long[] slots = new long[1 << 10];

  private int size;

  int size() {
    return size;
  }

  int numberOf(String name) {
    long hash = hash(name);
    int slot = slotOf(hash);
    if (slots[slot] == hash) {
      return (int) slots[slot + 1];
    }
    slots[slot] = hash;
    slots[slot + 1] = size++;
    if (size > slots.length / 8 * 3) {
      grow();
    }
    return size - 1;
  }

  /** Goes by the high bits of the hash, so that growing keeps the slots in their order. */
  private int slotOf(long hash) {
    int slot = (int) (((hash >>> 32) * slots.length) >>> 32) & ~1;
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int slot = 0; slot < old.length; slot += 2) {
      if (old[slot] != 0) {
        System.arraycopy(old, slot, slots, slotOf(old[slot]), 2);
      }
    }
  }

  private static long hash(String name) {
    long hash = name.length();
    for (int i = 0; i < name.length(); i++) {
      hash = (Long.rotateLeft(hash, 29) ^ name.charAt(i)) * 0x9e37_79b9_7f4a_7c15L;
    }
    return hash == 0 ? 1 : hash;
  }
}
