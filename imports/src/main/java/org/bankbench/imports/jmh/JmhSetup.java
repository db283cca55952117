package org.bankbench.imports.jmh;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The conditions of a JMH result that are no part of its name.
 *
 * @param jvm the JVM's name and version; empty if the file does not say
 * @param batch the calls that JMH counted as one operation
 */
record JmhSetup(String jvm, String path, List<String> flags, int batch) {
  static final JmhSetup UNSTATED = new JmhSetup("", "", List.of(), 1);

  JmhSetup {
    // IntelliJ's launcher adds an agent, with another port in every run.
    flags = flags.stream().filter(flag -> !flag.contains("idea_rt.jar")).toList();
  }

  /** Says whether nothing is known of the JVM. */
  boolean namesNoJvm() {
    return jvm.isEmpty() && path.isEmpty() && flags.isEmpty();
  }

  JmhSetup ofOneCall() {
    return new JmhSetup(jvm, path, flags, 1);
  }

  /** Names each of some set-ups by what the others do not all have. */
  static Map<JmhSetup, String> namesOf(Set<JmhSetup> all) {
    Set<String> common = new HashSet<>(all.iterator().next().parts());
    all.forEach(setup -> common.retainAll(setup.parts()));
    Map<JmhSetup, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    boolean byPath = all.stream().map(JmhSetup::parts).distinct().count() == 1;
    for (JmhSetup setup : all) {
      String own =
          byPath
              ? setup.path()
              : setup.parts().stream()
                  .filter(part -> !common.contains(part))
                  .collect(Collectors.joining(" "));
      String name = own.isEmpty() ? "no more flags" : own;
      names.put(setup, taken.add(name) ? name : name + ", set-up " + (names.size() + 1));
    }
    return names;
  }

  private List<String> parts() {
    return Stream.of(List.of(jvm), flags, List.of(batch == 1 ? "" : "batches of " + batch))
        .flatMap(List::stream)
        .filter(part -> !part.isEmpty())
        .toList();
  }
}
