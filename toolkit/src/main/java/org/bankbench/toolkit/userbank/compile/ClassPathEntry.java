package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/** A jar or a folder of classes, open for reading. */
public final class ClassPathEntry implements AutoCloseable {
  private static final String CLASS = ".class";

  private final Path root;
  private final @Nullable FileSystem jar;

  public ClassPathEntry(Path path) throws IOException {
    try {
      jar = Files.isDirectory(path) ? null : FileSystems.newFileSystem(path, Map.of());
    } catch (ZipException | ProviderNotFoundException e) {
      throw new BadInputException(path + " is not a readable jar; build it again", e);
    }
    root = jar == null ? path.toRealPath() : jar.getPath("/");
  }

  /** Returns the binary names of the classes in a jar or folder, sorted. */
  public static List<String> classesIn(Path path) throws IOException {
    try (var entry = new ClassPathEntry(path)) {
      return entry.classes().stream().map(name -> name.replace('/', '.')).toList();
    }
  }

  /** Returns the names of its files, sorted, with "/" between folders. */
  List<String> files() throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  /** Returns the names of its classes as class files have them, such as {@code a/b/C$D}. */
  List<String> classes() throws IOException {
    return files().stream()
        .filter(file -> file.matches("[^.-]+\\.class"))
        .map(file -> file.substring(0, file.length() - CLASS.length()))
        .toList();
  }

  byte[] read(String file) throws IOException {
    return Files.readAllBytes(root.resolve(file));
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }
}
