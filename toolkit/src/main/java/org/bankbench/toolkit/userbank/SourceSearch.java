package org.bankbench.toolkit.userbank;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.bankbench.toolkit.BadInputException;

/** Decides which source files belong to the user's bank. */
final class SourceSearch {
  private static final int MAX_FILES = 2_000;

  private static final List<String> TEST_LIBRARIES =
      List.of("org.junit", "junit.", "org.testng", "org.jetbrains.kotlinx.lincheck");

  private SourceSearch() {}

  /** Returns every source under a folder, less tests and build output. */
  static List<Source> inFolder(Path folder) throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Path file : javaFiles(folder, Integer.MAX_VALUE, SourceSearch::isBesideTheSolution)) {
      Source source = Source.read(file);
      if (!isTest(source)) {
        sources.add(source);
      }
    }
    if (sources.isEmpty()) {
      throw new BadInputException(
          folder + " holds no .java file outside its tests; build other languages into a jar");
    }
    return sources;
  }

  /**
   * Returns a file, then the neighbours that it needs. Other neighbours may be broken, or be other
   * banks. javac's source path would do this only where folders match packages.
   */
  static List<Source> fromFile(Path file) throws IOException {
    Source main = Source.read(file);
    List<Source> sources = new ArrayList<>(List.of(main));
    Set<Path> unread = new HashSet<>(neighbours(main));
    unread.removeIf(other -> other.getFileName().equals(file.getFileName()));
    for (int next = 0; next < sources.size(); next++) {
      Source user = sources.get(next);
      for (Path other : unread.stream().sorted().toList()) {
        if (user.mentions().contains(other.getFileName().toString().replace(".java", ""))) {
          Source used = Source.read(other);
          if (canSee(user, used)) {
            sources.add(used);
            unread.remove(other);
          }
        }
      }
    }
    return sources;
  }

  private static boolean canSee(Source user, Source used) {
    return used.packageName().equals(user.packageName())
        || (!used.packageName().isEmpty() && user.text().contains(used.packageName() + "."));
  }

  /** The tree of the top package if the file lies where its package says, or else its folder. */
  private static List<Path> neighbours(Source source) throws IOException {
    Path folder = source.path().toAbsolutePath().normalize().resolveSibling("");
    Path packagePath = Path.of(source.packageName().replace('.', '/'));
    if (source.packageName().isEmpty() || !folder.endsWith(packagePath)) {
      return javaFiles(folder, 1, _ -> false);
    }
    for (int i = 1; i < packagePath.getNameCount(); i++) {
      folder = folder.resolveSibling("");
    }
    return javaFiles(folder, Integer.MAX_VALUE, _ -> false);
  }

  private static boolean isTest(Source source) {
    return source.imports().stream()
        .anyMatch(name -> TEST_LIBRARIES.stream().anyMatch(name::startsWith));
  }

  /** Below {@code src/main} a folder is a package, whatever its name. */
  private static boolean isBesideTheSolution(Path folder) {
    return UserBank.NOT_SOLUTION.contains(String.valueOf(folder.getFileName()))
        && !folder
            .toAbsolutePath()
            .normalize()
            .toString()
            .replace('\\', '/')
            .contains("/src/main/");
  }

  private static List<Path> javaFiles(Path folder, int depth, Predicate<Path> skip)
      throws IOException {
    // The dot makes the walk enter a folder that was named through a link.
    Path start = Files.isSymbolicLink(folder) ? folder.resolve(".") : folder;
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        start,
        Set.of(),
        depth,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path dir, BasicFileAttributes attributes) {
            String name = String.valueOf(dir.getFileName());
            return !dir.equals(start)
                    && (name.startsWith(".") || name.equals("__MACOSX") || skip.test(dir))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = file.getFileName().toString();
            // No class name has a dash or a leading dot: module-info, "._" forks of macOS.
            if (name.matches("[^.-][^-]*\\.java") && Files.isRegularFile(file)) {
              files.add(file);
            }
            if (files.size() > MAX_FILES) {
              throw new BadInputException(
                  "%s holds over %d .java files; give the bank a folder of its own"
                      .formatted(folder, MAX_FILES));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files.stream().sorted().toList();
  }
}
