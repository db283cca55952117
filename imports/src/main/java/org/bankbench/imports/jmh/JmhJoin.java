package org.bankbench.imports.jmh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bankbench.imports.tools.CaseRoles;
import org.bankbench.imports.tools.CaseRoles.Place;

/** Finds the files that are one measurement, split as JMH's {@code -t} splits it. */
final class JmhJoin {
  private JmhJoin() {}

  /**
   * Returns the files in groups, each of which becomes one dataset. Files join if they have one
   * set-up, have a benchmark at different thread counts, and hold no point twice.
   */
  static List<List<JmhFile>> groups(List<JmhFile> files, CaseRoles roles) {
    List<List<JmhFile>> groups = new ArrayList<>();
    for (List<JmhFile> alike : grouped(files, JmhFile::setups)) {
      // The folders "before" and "after" may each hold a file for every thread count.
      List<List<JmhFile>> candidates =
          repeatsAPoint(alike)
              ? grouped(alike, file -> file.path().toAbsolutePath().resolveSibling(""))
              : List.of(alike);
      for (List<JmhFile> candidate : candidates) {
        if (!repeatsAPoint(candidate) && differInThreads(candidate, roles)) {
          groups.add(candidate);
        } else {
          candidate.forEach(file -> groups.add(List.of(file)));
        }
      }
    }
    if (groups.size() > 1 && differInThreads(files, roles)) {
      groups
          .getFirst()
          .getFirst()
          .notes()
          .add(
              "JMH's files join into one curve only if they have the same JVM and flags, and no point is in two of them; the others stay side by side.");
    }
    return groups;
  }

  private static boolean repeatsAPoint(List<JmhFile> files) {
    Set<List<Object>> seen = new HashSet<>();
    return !files.stream()
        .allMatch(
            file -> file.results().stream().map(JmhResult::point).distinct().allMatch(seen::add));
  }

  private static boolean differInThreads(List<JmhFile> files, CaseRoles roles) {
    Map<String, Set<Set<Integer>>> threads = new HashMap<>();
    for (JmhFile file : files) {
      file.results().stream()
          .map(result -> roles.place(result.run()))
          .collect(
              Collectors.groupingBy(
                  Place::name, Collectors.mapping(Place::threads, Collectors.toSet())))
          .forEach(
              (name, counts) -> threads.computeIfAbsent(name, _ -> new HashSet<>()).add(counts));
    }
    return threads.values().stream().anyMatch(counts -> counts.size() > 1);
  }

  private static List<List<JmhFile>> grouped(List<JmhFile> files, Function<JmhFile, Object> key) {
    return List.copyOf(
        files.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
