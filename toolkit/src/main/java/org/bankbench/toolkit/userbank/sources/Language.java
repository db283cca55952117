package org.bankbench.toolkit.userbank.sources;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The languages that bankbench compiles. */
public enum Language {
  JAVA(".java"),
  KOTLIN(".kt");

  private final String suffix;

  Language(String suffix) {
    this.suffix = suffix;
  }

  /** Returns the language of a file, by its name; empty if it is no source. */
  public static Optional<Language> ofFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.of(values()).filter(language -> lower.endsWith(language.suffix)).findFirst();
  }

  public String suffix() {
    return suffix;
  }

  /** Returns the name used on the command line, and for the folder in {@code src/main}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
