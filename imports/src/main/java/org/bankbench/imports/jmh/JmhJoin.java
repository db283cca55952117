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
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.tools.CaseRoles;
import org.bankbench.imports.tools.CaseRoles.Place;

/** Finds the files and tables that are one measurement, split as JMH's {@code -t} splits it. */
final class JmhJoin {
  /** Keeps a file of thousands of tables from taking minutes. */
  private static final int MOST_CONTINUED = 100;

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

  /**
   * Numbers the tables of a file, in a parameter. A table that repeats no point of an earlier one
   * continues it; a printed one must also share a benchmark with it. JMH sums up a point once in a
   * run, so a second summary begins another table even where no header does.
   */
  static JmhFile withTablesApart(JmhFile file, ImportOptions options) {
    List<List<JmhResult>> tables = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (JmhResult result : file.results()) {
      if (tables.isEmpty()
          || !tables.getLast().getLast().table().equals(result.table())
          || (result.primary().statedError() != null && seen.contains(result.pointInSetup()))) {
        tables.add(new ArrayList<>());
        seen.clear();
      }
      tables.getLast().add(result);
      seen.add(result.pointInSetup());
    }
    List<List<JmhResult>> apart = new ArrayList<>();
    for (List<JmhResult> table : tables) {
      apart.stream()
          .limit(MOST_CONTINUED)
          .filter(
              earlier ->
                  !file.shortNames()
                      || share(earlier, table, one -> one.run().name().replaceAll("\\d", "")))
          .filter(earlier -> !share(earlier, table, JmhResult::pointInSetup))
          .findFirst()
          .ifPresentOrElse(earlier -> earlier.addAll(table), () -> apart.add(table));
    }
    if (apart.size() > 1 && !options.names(ImportOptions.TABLE)) {
      file.notes().add(options.tablesAreScenarios());
    }
    List<JmhResult> numbered = new ArrayList<>();
    for (int i = 0; i < apart.size(); i++) {
      String number = String.valueOf(i + 1);
      apart
          .get(i)
          .forEach(one -> numbered.add(one.with(one.run().with(ImportOptions.TABLE, number))));
    }
    return apart.size() > 1 ? file.with(numbered) : file;
  }

  private static boolean share(
      List<JmhResult> one, List<JmhResult> other, Function<JmhResult, Object> key) {
    return one.stream()
        .map(key)
        .anyMatch(other.stream().map(key).collect(Collectors.toSet())::contains);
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
