package org.bankbench.imports.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.toolkit.Names;

/**
 * Undoes hyperfine's scan. It runs every command with every set of parameters, in one order, and
 * writes their values into the command; its files do not have the command as it was typed.
 */
record HyperfineScan(List<BenchmarkCase> cases) {
  private static final String NOTHING = "(?!)";

  /** Adds the role of a parameter such as "run" that counts 1, 2, 3. */
  ImportOptions withRepeats(ImportOptions options, Notes notes) {
    for (String name :
        cases.isEmpty() ? Set.<String>of() : cases.getFirst().parameters().keySet()) {
      Set<String> values = valuesOf(name::equals);
      int first = values.contains("0") ? 0 : 1;
      if (Header.of(name).has(Term.REPEAT)
          && !options.names(name)
          && IntStream.range(0, values.size()).allMatch(i -> values.contains("" + (first + i)))) {
        notes.add(
            "The parameter %s was taken to number the repeats; if it is a setting, pass %s."
                .formatted(Names.quote(name), options.advice(Role.SCENARIO, name)));
        return options.with(Role.REPEAT, List.of(name));
      }
    }
    return options;
  }

  /** Names the cases of a curve whose commands still differ, with a * for what the scan wrote. */
  Map<BenchmarkCase, String> commands(CaseRoles roles) {
    Pattern scanned =
        Pattern.compile(
            valuesOf(roles::variesWithinACurve).stream()
                .sorted(Comparator.comparingInt(value -> -value.length()))
                .map(Pattern::quote)
                .reduce(NOTHING, (some, value) -> some + "|" + value));
    Map<Object, Integer> seen = new HashMap<>();
    Map<Object, List<BenchmarkCase>> curves = new HashMap<>();
    for (BenchmarkCase one : cases) {
      Place place = roles.place(one);
      int position = seen.merge(one.parameters(), 1, Integer::sum);
      List<String> typed = List.of(scanned.split(one.name(), -1));
      curves
          .computeIfAbsent(
              List.of(position, typed, place.subject(), place.settings()), _ -> new ArrayList<>())
          .add(one);
    }
    Map<BenchmarkCase, String> commands = new HashMap<>();
    for (List<BenchmarkCase> curve : curves.values()) {
      if (curve.stream().map(one -> roles.place(one).name()).distinct().count() > 1) {
        String[] common =
            curve.stream()
                .map(one -> scanned.splitWithDelimiters(one.name(), -1))
                .reduce(HyperfineScan::common)
                .orElseThrow();
        curve.forEach(one -> commands.put(one, String.join("", common)));
      }
    }
    return commands;
  }

  private static String[] common(String[] one, String[] other) {
    Arrays.setAll(one, i -> one[i].equals(other[i]) ? one[i] : "*");
    return one;
  }

  private Set<String> valuesOf(Predicate<String> name) {
    return cases.stream()
        .flatMap(one -> one.parameters().entrySet().stream())
        .filter(parameter -> name.test(parameter.getKey()) && !parameter.getValue().isEmpty())
        .map(parameter -> parameter.getValue().replaceFirst("^(\\d+)[.,]0$", "$1"))
        .collect(Collectors.toSet());
  }
}
