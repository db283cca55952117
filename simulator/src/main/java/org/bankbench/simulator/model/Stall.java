package org.bankbench.simulator.model;

import java.io.Serializable;

/**
 * Time lost at one source line for one cause.
 *
 * @param source such as {@code MyBank.java:42}
 * @param datum the name of the field or variable that the line uses; empty if it is not known
 * @param share of all the threads' time, from 0 to 1
 */
public record Stall(String source, String datum, Cause cause, double share)
    implements Serializable {
  /** The source of all the lines that are too small to list. */
  public static final String OTHER_LINES = "other lines";
}
