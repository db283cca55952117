package org.bankbench.simulator.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that one call has found in memory, made, and been told by the system.
 *
 * <p>When a hardware transaction aborts, {@code begin} must return a second time, though its frame
 * is long gone. So the call is made again from its start. Before each access the variable is given
 * the value that it had the first time, so the program takes the same path back to that {@code
 * begin}. No other thread runs meanwhile, and afterwards every variable is put back.
 */
final class Journal {
  /** A call that needs more cannot be replayed, and so starts no transaction. */
  private static final int CAPACITY = 1 << 17;

  /** A variable and its value; or, with no width, an answer in {@code bits} or a new object. */
  private static final class Entry {
    @Nullable Site site;
    @Nullable Width width;
    @Nullable Object base;
    long offset;
    long bits;
    @Nullable Object reference;

    // What a replay found in the variable. In a constructor, that is in another object.
    @Nullable Object replayedBase;
    long presentBits;
    @Nullable Object presentReference;
  }

  private Entry[] entries = new Entry[0];
  private int size;
  private int replayed;
  private boolean recording;
  private boolean replaying;

  void begin(boolean record) {
    recording = record;
    size = 0;
  }

  void end() {
    if (replaying) {
      throw astray();
    }
    recording = false;
  }

  boolean isRecording() {
    return recording;
  }

  boolean isReplaying() {
    return replaying;
  }

  boolean isFull() {
    return size >= CAPACITY;
  }

  /** Gives up on this call. */
  void stopRecording() {
    recording = false;
  }

  int size() {
    return size;
  }

  void recordAccess(@Nullable Object base, long offset, Width width, Site site) {
    if (recording) {
      Entry entry = append(site, width);
      entry.base = base;
      entry.offset = offset;
      entry.bits = width.bits(base, offset);
      entry.reference = width.reference(base, offset);
    }
  }

  void replayAccess(@Nullable Object base, long offset, Site site) {
    Entry entry = entries[replayed];
    Width width = entry.width;
    if (width == null || entry.site != site || entry.offset != offset || !alike(entry.base, base)) {
      throw astray();
    }
    replayed++;
    entry.replayedBase = base;
    entry.presentBits = width.bits(base, offset);
    entry.presentReference = width.reference(base, offset);
    width.store(base, offset, entry.bits, entry.reference);
  }

  long answer(long fresh) {
    if (replaying) {
      return replayOther(null).bits;
    }
    if (recording) {
      Entry entry = append(null, null);
      entry.bits = fresh;
      entry.reference = null;
    }
    return fresh;
  }

  /** A replay goes on with the object that was made the first time, which others may know. */
  @Nullable Object made(Object fresh) {
    if (replaying) {
      return replayOther(fresh).reference;
    }
    if (recording) {
      append(null, null).reference = fresh;
    }
    return fresh;
  }

  /** Takes back the writes from this entry on, and forgets those entries. */
  void undo(int first) {
    while (size > first) {
      Entry entry = entries[--size];
      if (entry.width != null && entry.site != null && entry.site.mode.writes) {
        entry.width.store(entry.base, entry.offset, entry.bits, entry.reference);
      }
    }
  }

  /** Starts a replay that ends when the last answer has been given again. */
  void replay() {
    replayed = 0;
    replaying = true;
  }

  private Entry replayOther(@Nullable Object made) {
    Entry entry = entries[replayed];
    if (entry.width != null || !alike(entry.reference, made)) {
      throw astray();
    }
    if (++replayed == size) {
      restore();
    }
    return entry;
  }

  private void restore() {
    replaying = false;
    while (replayed > 0) {
      Entry entry = entries[--replayed];
      if (entry.width != null) {
        entry.width.store(
            entry.replayedBase, entry.offset, entry.presentBits, entry.presentReference);
      }
    }
  }

  private Entry append(@Nullable Site site, @Nullable Width width) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, Math.max(64, 2 * size));
      for (int i = size; i < entries.length; i++) {
        entries[i] = new Entry();
      }
    }
    Entry entry = entries[size++];
    entry.site = site;
    entry.width = width;
    return entry;
  }

  private static boolean alike(@Nullable Object one, @Nullable Object other) {
    return one == other || (one != null && other != null && one.getClass() == other.getClass());
  }

  private Unwind astray() {
    restore();
    return Simulation.unseen(
        "depends, before a hardware transaction, on state inside the JDK that cannot be replayed");
  }
}
