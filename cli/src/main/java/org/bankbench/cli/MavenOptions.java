package org.bankbench.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The {@code bankbench.*} properties of a Maven build, without that prefix. One set serves every
 * goal: a command takes the options that it has, and {@code locks.threads} is only for {@code
 * locks}.
 */
final class MavenOptions {
  private static final List<String> COMMANDS = List.of("check", "run", "locks", "compare");

  /** What stands on a command line without a flag. */
  private static final List<String> PARAMETERS = List.of("config", "old", "new");

  private final Map<String, CommandLine> commands = Main.commandLine().getSubcommands();
  private final Map<String, String> values;

  /** Refuses a property that no command has, as it would be ignored without a word. */
  MavenOptions(Map<String, String> values) {
    this.values = values;
    Set<String> known = new TreeSet<>(PARAMETERS);
    for (String command : COMMANDS) {
      for (String name : optionsOf(command).keySet()) {
        known.addAll(List.of(name, command + "." + name));
      }
    }
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "no goal has the property bankbench.%s; %s"
                .formatted(
                    name,
                    Names.near(name, known)
                        .map(near -> "did you mean bankbench." + near + "?")
                        .orElse(
                            "the properties are the options of check, run, locks and compare")));
      }
    }
  }

  Optional<String> find(String command, String name) {
    return Optional.ofNullable(values.getOrDefault(command + "." + name, values.get(name)));
  }

  /** Returns the options that a command has, by name, for the caller to change. */
  SortedMap<String, String> of(String command) {
    SortedMap<String, String> options = new TreeMap<>();
    optionsOf(command)
        .keySet()
        .forEach(name -> find(command, name).ifPresent(it -> options.put(name, it)));
    return options;
  }

  /** Returns a command line. */
  List<String> words(String command, Map<String, String> options, List<String> parameters) {
    List<String> words = new ArrayList<>(List.of(command));
    options.forEach(
        (name, value) -> {
          OptionSpec option = requireNonNull(optionsOf(command).get(name));
          if (option.arity().max() > 0 || !value.matches("true|false|")) {
            words.add("--" + name + "=" + value);
          } else if (!value.equals("false")) {
            words.add("--" + name);
          } else if (option.negatable()) {
            words.add("--no-" + name);
          }
        });
    words.addAll(parameters);
    return words;
  }

  private Map<String, OptionSpec> optionsOf(String command) {
    Map<String, OptionSpec> options = new HashMap<>();
    for (OptionSpec option : requireNonNull(commands.get(command)).getCommandSpec().options()) {
      options.put(option.longestName().substring("--".length()), option);
    }
    return options;
  }
}
