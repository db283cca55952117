package org.bankbench.toolkit.userbank.sources;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the files that some sources need among others, which may be broken or be other banks.
 * javac's source path would do this only for Java, and only where folders match packages.
 */
final class NeededSources {
  private NeededSources() {}

  /** Returns {@code sources}, followed by those of {@code others} that they need. */
  static List<Source> addTo(List<Source> sources, List<Source> others) {
    List<Source> taken = new ArrayList<>(sources);
    List<Source> left = new ArrayList<>(others);
    for (int next = 0; next < taken.size(); next++) {
      Source user = taken.get(next);
      // Of two files that declare one type only the first is taken, so the likelier goes first.
      left.sort(
          Comparator.comparing((Source it) -> it.language() != user.language())
              .thenComparing(it -> !it.types().contains(it.stem()))
              .thenComparing(Source::name));
      for (Source other : List.copyOf(left)) {
        if (needs(user, other) && taken.stream().noneMatch(it -> clash(it, other))) {
          taken.add(other);
          left.remove(other);
        }
      }
    }
    return taken;
  }

  private static boolean needs(Source user, Source used) {
    boolean named =
        user.language() == Language.KOTLIN
            ? !Collections.disjoint(user.mentions(), used.declares())
            : !Collections.disjoint(user.mentions(), used.types())
                || user.mentions().contains(classOfFile(used));
    return named
        && (used.packageName().equals(user.packageName())
            || (!used.packageName().isEmpty() && user.code().contains(used.packageName() + ".")));
  }

  /** Java sees the top-level functions and constants of {@code Bank.kt} in {@code BankKt}. */
  private static String classOfFile(Source source) {
    return source.stem() + (source.language() == Language.KOTLIN ? "Kt" : "");
  }

  private static boolean clash(Source one, Source other) {
    return !Collections.disjoint(one.qualifiedTypes(), other.qualifiedTypes());
  }
}
