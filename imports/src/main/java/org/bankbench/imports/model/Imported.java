package org.bankbench.imports.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one file holds, or several that were joined, as throughput.
 *
 * @param source names the file
 * @param facts what the file says of how it was measured
 * @param notes what a reader should know about how the file was read
 */
public record Imported(
    String source, Map<Fact, String> facts, List<String> notes, List<Point> points) {

  /** In reading order. */
  public enum Fact {
    COLUMNS,
    /** The settings that all rows of a table share, such as its size. */
    SETTINGS,
    MACHINE,
    JVM,
    JVM_FLAGS,
    TOOL
  }

  /**
   * One subject in one scenario at one thread count.
   *
   * @param unit the unit of the throughputs
   * @param cores those of the machine; 0 if unknown
   * @param threads need not be whole, since a file may give an observed mean
   * @param throughputs one for each repeat; none, if the status has no score
   * @param error what the file states in place of repeats
   */
  public record Point(
      String scenario,
      String unit,
      int cores,
      String subject,
      double threads,
      Status status,
      List<Double> throughputs,
      @Nullable Uncertainty error) {}
}
