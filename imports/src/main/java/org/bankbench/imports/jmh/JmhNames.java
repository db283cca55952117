package org.bankbench.imports.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The names of JMH's benchmarks: whole, as the text table cuts them, and as a report shows them.
 */
final class JmhNames {
  private JmhNames() {}

  /** Gives the text table's short names the longer ones that other files have for them. */
  static List<JmhFile> completed(List<JmhFile> files) {
    Map<String, Set<String>> byTail =
        files.stream()
            .flatMap(file -> file.results().stream())
            .map(result -> result.run().name())
            .collect(Collectors.groupingBy(name -> tail(name, 2), Collectors.toSet()));
    return files.stream().map(file -> file.shortNames() ? completed(file, byTail) : file).toList();
  }

  private static JmhFile completed(JmhFile file, Map<String, Set<String>> byTail) {
    Set<String> own =
        file.results().stream().map(result -> result.run().name()).collect(Collectors.toSet());
    List<JmhResult> results = new ArrayList<>();
    for (JmhResult result : file.results()) {
      String name = result.run().name();
      List<String> longer =
          byTail.getOrDefault(tail(name, 2), Set.of()).stream()
              .filter(other -> !own.contains(other) && abbreviates(name, other))
              .limit(2)
              .toList();
      results.add(longer.size() == 1 ? result.with(result.run().named(longer.getFirst())) : result);
    }
    return file.with(results);
  }

  /** Returns how many parts keep all names apart: the method, with its class, or all of them. */
  static int partsNeeded(Set<String> names) {
    return IntStream.of(1, 2)
        .filter(
            parts ->
                names.stream().map(name -> tail(name, parts)).distinct().count() == names.size())
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  static String tail(String name, int parts) {
    List<String> all = parts(name);
    return String.join(".", all.subList(Math.max(0, all.size() - parts), all.size()));
  }

  /** The text table drops the packages that all names share, or cuts them to one letter each. */
  static boolean abbreviates(String brief, String full) {
    List<String> few = parts(brief).reversed();
    List<String> all = parts(full).reversed();
    return few.size() <= all.size()
        && IntStream.range(0, few.size())
            .allMatch(
                i ->
                    few.get(i).equals(all.get(i))
                        || (i > 1
                            && few.get(i).length() == 1
                            && all.get(i).startsWith(few.get(i))));
  }

  private static List<String> parts(String name) {
    return List.of(name.split("\\.", -1));
  }
}
