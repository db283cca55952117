package org.bankbench.imports.model;

import java.util.Collection;
import java.util.stream.Collectors;

/**
 * What a file's figures measure, and so how they become throughput.
 *
 * @param unit the file's unit; empty if it names none
 * @param scale turns a time into seconds, or a rate into {@code throughputUnit}
 */
public record Quantity(Meaning kind, String unit, double scale, String throughputUnit) {
  public static final String OPS_PER_SECOND = "ops/s";

  /** The unit of a whole job's time, turned into throughput. */
  public static final String RUNS_PER_SECOND = "runs/s";

  private static final String UNKNOWN_UNIT = "units";

  public static final Quantity SPEEDUP =
      new Quantity(Meaning.SPEEDUP, "", 1, "times the base speed");
  public static final Quantity COUNT = new Quantity(Meaning.COUNT, "", 1, UNKNOWN_UNIT);

  public enum Meaning {
    RATE("a rate%s, so higher is better"),
    RATE_PER_THREAD(
        "a rate for each thread%s, so higher is better; it was multiplied by the threads"),
    SPEEDUP("a speed-up%s, so higher is better"),
    COUNT("a count%s, so higher is better, provided that every row ran equally long"),
    JOB_TIME("the time of a whole job%s, so lower is better; throughput is 1 divided by it"),
    OPERATION_TIME(
        "the time of one operation%s, so lower is better; throughput is the threads divided by it");

    private final String description;

    Meaning(String description) {
      this.description = description;
    }
  }

  /** Returns a rate that keeps its unit, so that fits read as the file does. */
  public static Quantity rate(String unit) {
    return new Quantity(Meaning.RATE, unit, 1, unit.isEmpty() ? UNKNOWN_UNIT : unit);
  }

  /** Returns a rate or a time for each operation, to be converted to operations a second. */
  public static Quantity of(Rate rate) {
    return rate.timePerOperation()
        ? new Quantity(Meaning.OPERATION_TIME, rate.label(), rate.seconds(), OPS_PER_SECOND)
        : new Quantity(Meaning.RATE, rate.label(), 1 / rate.seconds(), OPS_PER_SECOND);
  }

  /** Returns a time of either kind, in a unit from {@link Rate#timeUnit} or in none. */
  public static Quantity time(Meaning kind, String unit) {
    boolean job = kind == Meaning.JOB_TIME;
    return unit.isEmpty()
        ? new Quantity(kind, unit, 1, (job ? "runs" : "operations") + " per unit of time")
        : new Quantity(kind, unit, Rate.seconds(unit), job ? RUNS_PER_SECOND : OPS_PER_SECOND);
  }

  /** Returns this quantity for figures that count a batch of operations as one. */
  public Quantity inBatchesOf(int size) {
    return new Quantity(kind, unit, isTime() ? scale / size : scale * size, throughputUnit);
  }

  public Quantity as(Meaning other) {
    return new Quantity(other, unit, scale, throughputUnit);
  }

  public boolean isTime() {
    return kind == Meaning.JOB_TIME || kind == Meaning.OPERATION_TIME;
  }

  public double throughput(double value, double threads) {
    return switch (kind) {
      case RATE, SPEEDUP, COUNT -> value * scale;
      case RATE_PER_THREAD -> value * scale * threads;
      case JOB_TIME -> 1 / (value * scale);
      case OPERATION_TIME -> threads / (value * scale);
    };
  }

  public String describe() {
    boolean unitless = kind == Meaning.SPEEDUP || kind == Meaning.COUNT;
    return kind.description.replace("%s", unitless ? "" : " in " + unitInWords());
  }

  public String unitInWords() {
    return unit.isEmpty() ? "an unstated unit" : unit;
  }

  public static String describe(Collection<Quantity> quantities) {
    return quantities.stream()
        .map(Quantity::describe)
        .distinct()
        .limit(4)
        .collect(Collectors.joining(". In other rows it is "));
  }
}
