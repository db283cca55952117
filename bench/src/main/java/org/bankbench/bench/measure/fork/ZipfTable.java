package org.bankbench.bench.measure.fork;

import java.util.Arrays;

/**
 * Draws ranks {@code 0..n-1} with weights {@code 1/(rank+1)^skew}, in constant time, by Walker's
 * alias method. Library samplers take logarithms at each draw, which costs more than a transfer.
 */
public final class ZipfTable {
  private static final long CERTAIN = 0xFFFF_FFFFL;

  /**
   * For each column: in the high half the chance of its own rank, in the low half the other rank.
   */
  private final long[] columns;

  public ZipfTable(int ranks, double skew) {
    double[] height = new double[ranks];
    Arrays.setAll(height, rank -> Math.pow(rank + 1, -skew));
    double scale = ranks / Arrays.stream(height).sum();
    Arrays.setAll(height, rank -> height[rank] * scale);
    columns = new long[ranks];
    Arrays.setAll(columns, rank -> CERTAIN << 32 | rank);
    // Heights fall with rank. Going from the back, top up each column from the last tall one; a
    // donor that gets too short lies ahead of us, and is topped up in its turn.
    int donor = ranks - 1;
    for (int rank = ranks - 1; rank > 0; rank--) {
      donor = Math.min(donor, rank - 1);
      while (donor > 0 && height[donor] < 1) {
        donor--;
      }
      columns[rank] = (long) (Math.min(1, height[rank]) * CERTAIN) << 32 | donor;
      height[donor] -= 1 - height[rank];
    }
  }

  /** Turns 64 random bits into a rank. */
  public int rank(long random) {
    int column = (int) (((random >>> 32) * columns.length) >>> 32);
    long entry = columns[column];
    return (random & CERTAIN) <= entry >>> 32 ? column : (int) entry;
  }
}
