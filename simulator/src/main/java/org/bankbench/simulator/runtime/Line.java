package org.bankbench.simulator.runtime;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One cache line: who holds it, and when it can next move.
 *
 * <p>It also follows who would hold each word if lines were one word long. A miss that would not
 * happen then is false sharing.
 */
final class Line {
  static final int NOBODY = -1;
  static final int WORD_BYTES = 4;

  /** The one core that holds it and may write; else {@link #NOBODY}. */
  int owner;

  /** The cores that hold it. Null until a second core has asked for it. */
  @Nullable BitSet holders;

  /** Transfers queue behind each other: the next can start at this time, from this core. */
  double freeAt;

  int lastAsker;
  double lastTransfer = Double.NEGATIVE_INFINITY;

  /** The cores whose open hardware transactions have used it, and the one that has written it. */
  @Nullable BitSet marks;

  int markedForWriting = NOBODY;

  // A bit for each word.
  private long writtenWords;
  private long firstCoresWords;

  /** For each word, {@code stride} longs with a bit for each core. */
  private long @Nullable [] wordHolders;

  private int stride;

  Line(int firstCore) {
    owner = firstCore;
    lastAsker = firstCore;
  }

  boolean wasWritten() {
    return writtenWords != 0;
  }

  boolean serves(int core, boolean writes) {
    return owner == core || (!writes && holders != null && holders.get(core));
  }

  /** Returns {@link #holders}, since a second core is about to ask for the line. */
  BitSet share(int cores, int words) {
    if (holders == null) {
      holders = new BitSet(cores);
      holders.set(owner);
      stride = Math.ceilDiv(cores, Long.SIZE);
      wordHolders = new long[words * stride];
      for (long rest = firstCoresWords; rest != 0; rest &= rest - 1) {
        wordHolders[Long.numberOfTrailingZeros(rest) * stride + owner / Long.SIZE] = 1L << owner;
      }
    }
    return holders;
  }

  void noteUse(int core, int word, boolean writes) {
    long[] byWord = wordHolders;
    if (writes) {
      writtenWords |= 1L << word;
    }
    if (byWord == null) {
      firstCoresWords |= 1L << word;
      return;
    }
    for (int part = 0; writes && part < stride; part++) {
      byWord[word * stride + part] = 0;
    }
    byWord[word * stride + core / Long.SIZE] |= 1L << core;
  }

  /** Says whether another core's use of this very word makes the core miss. */
  boolean isTrulyShared(int core, int word, boolean writes) {
    long[] byWord = wordHolders;
    if (byWord == null) {
      return false;
    }
    if (!writes) {
      return (writtenWords & 1L << word) != 0
          && (byWord[word * stride + core / Long.SIZE] & 1L << core) == 0;
    }
    for (int part = 0; part < stride; part++) {
      if ((byWord[word * stride + part] & ~(part == core / Long.SIZE ? 1L << core : 0)) != 0) {
        return true;
      }
    }
    return false;
  }
}
