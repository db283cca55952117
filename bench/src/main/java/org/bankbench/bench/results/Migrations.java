package org.bankbench.bench.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * Brings the JSON of an earlier release's {@code results.json} up to the present format. It is
 * given a file in parts: once without its points, and once for each point with nothing else.
 */
final class Migrations {
  private Migrations() {}

  static JsonNode upgrade(JsonNode tree, int version) {
    JsonNode upgraded = version == Results.SCHEMA_VERSION ? tree : tree.deepCopy();
    if (version < 2) {
      fromVersion1(upgraded);
    }
    if (version < 3) {
      fromVersion2(upgraded);
    }
    return upgraded;
  }

  /**
   * Version 1 measured one fork after another. What it did not record is left out, and reads as
   * unknown: the cores, the quota, and the flags from the environment.
   */
  private static void fromVersion1(JsonNode tree) {
    for (JsonNode point : tree.path("plan").path("points")) {
      if (point.path("effort") instanceof ObjectNode effort) {
        effort.put("isolated", true);
      }
    }
    if (tree instanceof ObjectNode root) {
      root.put("schemaVersion", 2).putArray("groups");
    }
  }

  /**
   * Version 2 did not ask whether the workers had their CPUs, so it knows of no disturbance. Nor
   * did it simulate, or keep histograms.
   */
  private static void fromVersion2(JsonNode tree) {
    for (JsonNode point : tree.path("points")) {
      for (JsonNode fork : point.path("forks")) {
        if (fork instanceof ObjectNode fields) {
          fields.putArray("disturbances");
          fields.putArray("timed");
        }
      }
    }
    if (tree.path("plan") instanceof ObjectNode plan) {
      plan.putArray("simulations");
    }
    if (tree instanceof ObjectNode root) {
      root.put("schemaVersion", 3);
    }
  }
}
