package org.bankbench.toolkit.userbank.compile;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/**
 * Where one bank or lock of the user's is.
 *
 * @param path a source file, a project folder, a jar, or an entry of {@code classPath}
 * @param classPath the jars and class folders that it needs
 * @param className the class that is meant, if the user has named it
 */
public record UserInput(Path path, List<Path> classPath, @Nullable String className) {
  public UserInput {
    classPath = List.copyOf(classPath);
  }

  public static UserInput of(Path path) {
    return new UserInput(path, List.of(), null);
  }

  /** Returns the place of a class that this JVM has loaded. Its libraries are this JVM's. */
  public static UserInput of(Class<?> type) {
    Path entry = entryOf(type);
    return new UserInput(entry, List.of(entry), type.getName());
  }

  /** Returns the jar or folder that a class was loaded from. */
  public static Path entryOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String advice = type.getName() + " comes from no jar or folder; put it on the class path";
    if (source == null || source.getLocation() == null) {
      throw new BadInputException(advice);
    }
    try {
      return Path.of(source.getLocation().toURI());
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
      throw new BadInputException(advice, e);
    }
  }

  /**
   * Reads a class path as {@code java} does, in which {@code lib/*} is every jar of a folder.
   *
   * @throws BadInputException if an entry does not exist, which {@code java} would pass over
   */
  public static List<Path> parseClassPath(String text) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.split(File.pathSeparator, -1)) {
      boolean allJars = entry.matches("(.*[/\\\\])?\\*");
      try {
        Path path = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry);
        if (allJars) {
          try (Stream<Path> files = Files.list(path)) {
            files.filter(UserInput::isJar).sorted().forEach(entries::add);
          }
        } else if (!Files.isDirectory(path) && !isJar(path)) {
          throw new NoSuchFileException(entry);
        } else if (!entry.isEmpty()) {
          entries.add(path);
        }
      } catch (IOException | InvalidPathException e) {
        throw new BadInputException(
            "the class path's entry %s is no jar or folder; check it, and part entries with '%s'"
                .formatted(entry.replaceAll("\\p{Cc}", "?"), File.pathSeparator),
            e);
      }
    }
    if (entries.isEmpty()) {
      throw new BadInputException(
          "the class path " + Names.quote(text) + " is empty; name a jar or a folder of classes");
    }
    return entries;
  }

  /** Says whether {@link #path} holds classes, and not sources. */
  public boolean isCompiled() {
    return isJar(path) || classPath.contains(path);
  }

  /** Returns the jars and folders of classes, with {@link #path} first if it is not among them. */
  List<Path> entries() {
    boolean added = isCompiled() && !classPath.contains(path);
    return Stream.concat(added ? Stream.of(path) : Stream.empty(), classPath.stream())
        .map(Path::toAbsolutePath)
        .toList();
  }

  private static boolean isJar(Path file) {
    return Files.isRegularFile(file) && file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }
}
