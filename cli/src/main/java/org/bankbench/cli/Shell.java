package org.bankbench.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.bankbench.toolkit.ShellWord;
import org.jspecify.annotations.Nullable;

/** Writes commands that can be pasted into the user's shell. */
final class Shell {
  static final String JAR_PROPERTY = "bankbench.jar";
  static final String MAVEN_PROPERTY = "bankbench.fromMaven";

  private Shell() {}

  /** Returns how the user started bankbench, which need not be on their PATH. */
  static String launcher() {
    String jar = System.getProperty(JAR_PROPERTY);
    return jar == null
        ? quote(System.getProperty("bankbench.launcher", "bankbench"))
        : "java -jar " + quote(jar);
  }

  /** Returns how to start a command: with the launcher, or as a goal if Maven started this one. */
  static String subcommand(String name) {
    return Boolean.getBoolean(MAVEN_PROPERTY) ? "mvn bankbench:" + name : launcher() + " " + name;
  }

  /** Returns an option for {@link #subcommand}; a switch has no value. */
  static String option(String name, @Nullable String value) {
    if (!Boolean.getBoolean(MAVEN_PROPERTY)) {
      return "--" + name + (value == null ? "" : " " + quote(value));
    }
    // Maven supplies the class path itself.
    return name.equals("class-path")
        ? ""
        : quote("-Dbankbench." + name + (value == null ? "" : "=" + value));
  }

  static String command(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  static String quote(String word) {
    return ShellWord.quote(word);
  }
}
