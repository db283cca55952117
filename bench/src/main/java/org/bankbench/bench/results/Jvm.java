package org.bankbench.bench.results;

import java.util.List;

/**
 * The JVM of a run.
 *
 * @param flags what every fork was given; a plan may add the user's flags and a number of carriers
 */
public record Jvm(String name, String version, List<String> flags) {
  public static Jvm current(List<String> flags) {
    return new Jvm(System.getProperty("java.vm.name"), Runtime.version().toString(), flags);
  }

  public String describe() {
    return name + " " + version;
  }
}
