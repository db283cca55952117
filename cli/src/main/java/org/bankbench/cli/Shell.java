package org.bankbench.cli;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands that can be pasted into a POSIX shell. */
final class Shell {
  private Shell() {}

  /** Returns how the user started bankbench, which need not be on their PATH. */
  static String launcher() {
    return quote(System.getProperty("bankbench.launcher", "bankbench"));
  }

  static String command(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
