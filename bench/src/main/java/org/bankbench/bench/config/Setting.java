package org.bankbench.bench.config;

import java.util.List;
import java.util.function.Function;

/**
 * One thing that a user can set, as the flag {@code --name} or as a key in a configuration file.
 * Both go through the same parser, so they accept and refuse the same values.
 *
 * @param valueLabel what stands for the value in the help
 * @param parser reads one value, or throws a {@code BadInputException}
 * @param defaults the default as a user would write it; empty if it depends on other settings
 * @param supersedes the settings that this one cancels, as {@code --preset} on the command line
 *     cancels a file's {@code forks}
 */
public record Setting<T>(
    String name,
    Shape shape,
    String valueLabel,
    Function<String, T> parser,
    String description,
    List<String> defaults,
    List<Setting<?>> supersedes) {

  /** How many values a setting takes. */
  public enum Shape {
    SWITCH,
    ONE,
    /** One, of the form {@code a=1,b=2}; in a configuration file, also an object. */
    WEIGHTS,
    /** Several, which may be joined by commas. */
    LIST,
    /** Several, each of which may itself hold commas. */
    REPEATED,
    /** As {@code REPEATED}; in a configuration file, relative to that file. */
    PATHS
  }

  public static Setting<Boolean> toggle(String name) {
    return of(name, Shape.SWITCH, "", Parsers::truth);
  }

  public static <T> Setting<T> one(String name, String valueLabel, Function<String, T> parser) {
    return of(name, Shape.ONE, valueLabel, parser);
  }

  public static <T> Setting<T> list(String name, String valueLabel, Function<String, T> parser) {
    return of(name, Shape.LIST, valueLabel, parser);
  }

  public static <T> Setting<T> of(
      String name, Shape shape, String valueLabel, Function<String, T> parser) {
    return new Setting<>(name, shape, valueLabel, parser, "", List.of(), List.of());
  }

  public Setting<T> describedAs(String text) {
    return new Setting<>(name, shape, valueLabel, parser, text, defaults, supersedes);
  }

  public Setting<T> byDefault(String... values) {
    return new Setting<>(name, shape, valueLabel, parser, description, List.of(values), supersedes);
  }

  public Setting<T> superseding(Setting<?>... others) {
    return new Setting<>(name, shape, valueLabel, parser, description, defaults, List.of(others));
  }

  public String help() {
    return description
        + (defaults.isEmpty() ? "" : " Default: " + String.join(",", defaults) + ".");
  }

  public List<T> defaultValues() {
    return defaults.stream().map(parser).toList();
  }
}
