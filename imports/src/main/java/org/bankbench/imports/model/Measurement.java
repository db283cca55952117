package org.bankbench.imports.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row or result of a file, converted to throughput.
 *
 * @param line that of its row; 0 for a tool's result
 * @param quantity what the file gave
 * @param throughputs one for each repeat
 * @param error what the file states as the error of a single throughput
 */
public record Measurement(
    long line,
    String scenario,
    String subject,
    double threads,
    Status status,
    Quantity quantity,
    List<Double> throughputs,
    @Nullable Uncertainty error) {

  /** Says whether a figure can be divided by and converted without overflow. */
  public static boolean isUsable(double figure) {
    return figure > 1e-100 && figure < 1e100;
  }
}
