package org.bankbench.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;

/** Runs a comparison for {@code mvn -Pbench verify}: {@code -Dbench.NAME} is {@code --NAME}. */
final class FromProperties {
  private static final String PREFIX = "bench.";

  private FromProperties() {}

  /** Takes the file into which Maven wrote its properties. */
  static void main(String[] args) throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
      properties.load(in);
    }
    Main.main(arguments(properties).toArray(String[]::new));
  }

  static List<String> arguments(Properties properties) {
    List<String> words =
        new ArrayList<>(List.of(properties.getProperty(PREFIX + "command", "run")));
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      String name = key.substring(PREFIX.length());
      String value = properties.getProperty(key);
      if (name.equals("config")) {
        words.add(value);
      } else if (!name.equals("command")) {
        words.add(flag(name, value));
      }
    }
    return words;
  }

  private static String flag(String name, String value) {
    return switch (value) {
      case "true" -> "--" + name;
      case "false" -> "--no-" + name;
      default -> "--" + name + "=" + value;
    };
  }
}
