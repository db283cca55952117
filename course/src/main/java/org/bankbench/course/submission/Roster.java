package org.bankbench.course.submission;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;

/**
 * Who handed in what.
 *
 * @param ignored files in a class's folder that are nobody's work
 */
public record Roster(List<Student> students, List<Path> ignored) {
  /** Archives that cannot be read are work too: their owners must get a row that says so. */
  private static final Pattern WORK =
      Pattern.compile("(?i)\\.(java|kt|zip|jar|rar|7z|tar|tgz|tar\\.\\w+)$");

  private static final List<String> PROJECT_MARKERS =
      List.of("src", "main/java", "main/kotlin", "pom.xml", "build.gradle", "build.gradle.kts");

  private static final List<String> SOURCE_ROOTS =
      List.of("src/main/java", "src/main/kotlin", "src/main", "src");

  /** One student, with a name that no other of the roster has in any letter case. */
  public record Student(String name, Path work) {}

  /**
   * Lists the students.
   *
   * @param paths each is one submission, or a class's folder of them
   * @param skip says which entries of a class's folder to leave out, such as the grades folder
   * @throws BadInputException if a path is missing or holds no submission
   */
  public static Roster of(List<Path> paths, Predicate<Path> skip) {
    List<Path> works = new ArrayList<>();
    List<Path> ignored = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new BadInputException(path + " does not exist; check the path");
      }
      if (paths.size() == 1 && !isWork(path)) {
        throw new BadInputException(
            path + " is no folder, zip, .java or .kt file; give one of those");
      }
      List<Path> entries = Files.isDirectory(path) ? entries(path, skip) : List.of();
      if (!Files.isDirectory(path) || isOneSubmission(path, entries)) {
        works.add(path);
      } else if (entries.stream().noneMatch(Roster::isWork)) {
        throw new BadInputException(
            path + " holds no submission; give it a subfolder or a zip for each student");
      } else {
        entries.forEach(entry -> (isWork(entry) ? works : ignored).add(entry));
      }
    }
    return new Roster(named(works), ignored);
  }

  /** Says whether a folder has a source or an archive in it, at any depth. */
  public static boolean holdsWork(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.anyMatch(file -> Files.isRegularFile(file) && isWork(file));
    } catch (IOException | UncheckedIOException e) {
      return true; // Its owner gets a row that says why it cannot be read.
    }
  }

  private static boolean isOneSubmission(Path folder, List<Path> entries) {
    List<Path> works = entries.stream().filter(Roster::isWork).toList();
    return PROJECT_MARKERS.stream().map(folder::resolve).anyMatch(Files::exists)
        || SOURCE_ROOTS.stream().anyMatch(folder.toAbsolutePath().normalize()::endsWith)
        || (!works.isEmpty() && works.stream().allMatch(FileNames::isSource));
  }

  private static boolean isWork(Path entry) {
    return Files.isDirectory(entry) || WORK.matcher(entry.toString()).find();
  }

  private static List<Path> entries(Path folder, Predicate<Path> skip) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !Folders.isHidden(FileNames.of(entry)) && !skip.test(entry))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException("cannot list " + folder + "; check its permissions", e);
    }
  }

  private static List<Student> named(List<Path> works) {
    Set<String> taken = new HashSet<>();
    List<Student> students = new ArrayList<>();
    List<Path> distinct =
        works.stream().map(it -> it.toAbsolutePath().normalize()).distinct().toList();
    Map<String, List<Path>> namesakes =
        distinct.stream().collect(Collectors.groupingBy(Roster::stem));
    for (Path work : distinct) {
      String stem = stem(distinguishingPart(work, namesakes.getOrDefault(stem(work), List.of())));
      // macOS stores accents apart from their letters; a class list would not match those.
      String plain = Normalizer.normalize(stem, Normalizer.Form.NFC).replaceAll("\\p{Cc}", "_");
      String name = plain;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = plain + " (" + copy + ")";
      }
      students.add(new Student(name, work));
    }
    return students;
  }

  /** Returns the name of a file without its suffix, of a folder, or of a source root's project. */
  private static String stem(Path work) {
    if (!Files.isDirectory(work)) {
      return WORK.matcher(FileNames.of(work)).replaceFirst("");
    }
    return FileNames.of(
        SOURCE_ROOTS.stream()
            .filter(work::endsWith)
            .findFirst()
            .map(root -> work.resolve("../".repeat(Path.of(root).getNameCount())))
            .orElse(work));
  }

  /**
   * Returns the part of a path that tells it from those of the same name: {@code ann} for {@code
   * ann/MyBank.java} beside {@code bob/MyBank.java}.
   */
  private static Path distinguishingPart(Path work, List<Path> namesakes) {
    Path own = work;
    for (Path up = work.getParent(); up != null; up = up.getParent()) {
      Path folder = up;
      if (namesakes.stream().filter(other -> other.startsWith(folder)).count() > 1) {
        return own;
      }
      own = folder;
    }
    return work;
  }
}
