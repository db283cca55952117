package org.bankbench.bench.plan;

import java.util.Set;
import java.util.function.Function;

/**
 * One thing that a user can set, as the flag {@code --name} or as a key in a configuration file.
 * Both go through the same parser, so they accept and refuse the same values.
 *
 * @param valueLabel what stands for the value in the help
 * @param parser reads one value, or throws a {@code BadInputException}
 */
public record Setting<T>(
    String name,
    Shape shape,
    String valueLabel,
    Set<Suite> suites,
    Function<String, T> parser,
    String help) {

  /** How many values a setting takes. */
  public enum Shape {
    SWITCH,
    ONE,
    /** Several, which may be joined by commas. */
    LIST,
    /** Several, each of which may itself hold commas. */
    REPEATED,
    /** As {@code REPEATED}; in a configuration file, relative to that file. */
    PATHS
  }
}
