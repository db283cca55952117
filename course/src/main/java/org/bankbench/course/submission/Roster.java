package org.bankbench.course.submission;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;

/**
 * Who handed in what.
 *
 * @param ignored files in a class's folder that are nobody's work
 */
public record Roster(List<Student> students, List<Path> ignored) {
  /** Archives that cannot be read are work too: their owners must get a row that says so. */
  private static final Pattern WORK =
      Pattern.compile("(?i)\\.(java|zip|jar|rar|7z|tar|tgz|tar\\.\\w+)$");

  private static final List<String> PROJECT_MARKS =
      List.of("src", "pom.xml", "build.gradle", "build.gradle.kts");

  /** A name that no other student of the roster has, in any letter case. */
  public record Student(String name, Path work) {}

  /** Each path is one submission, or a folder of them, in which {@code skip} names others. */
  public static Roster of(List<Path> paths, Predicate<Path> skip) {
    List<Path> works = new ArrayList<>();
    List<Path> ignored = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new BadInputException(path + " does not exist; check the path");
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

  private static boolean isOneSubmission(Path folder, List<Path> entries) {
    List<Path> works = entries.stream().filter(Roster::isWork).toList();
    return PROJECT_MARKS.stream().map(folder::resolve).anyMatch(Files::exists)
        || (!works.isEmpty() && works.stream().allMatch(it -> FileNames.endsWith(it, ".java")));
  }

  private static boolean isWork(Path entry) {
    return Files.isDirectory(entry) || WORK.matcher(entry.toString()).find();
  }

  private static List<Path> entries(Path folder, Predicate<Path> skip) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !FileNames.isLitter(FileNames.of(entry)) && !skip.test(entry))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException("cannot list " + folder + "; check its permissions", e);
    }
  }

  private static List<Student> named(List<Path> works) {
    Set<String> taken = new HashSet<>();
    List<Student> students = new ArrayList<>();
    for (Path work :
        works.stream().map(it -> it.toAbsolutePath().normalize()).distinct().toList()) {
      String file = FileNames.of(work);
      String stem = Files.isDirectory(work) ? file : WORK.matcher(file).replaceFirst("");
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
}
