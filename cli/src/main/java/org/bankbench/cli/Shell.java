package org.bankbench.cli;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands that can be pasted into a POSIX shell. */
final class Shell {
  private Shell() {}

  static String command(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }

  static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
