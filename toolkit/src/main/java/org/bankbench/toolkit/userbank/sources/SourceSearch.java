package org.bankbench.toolkit.userbank.sources;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;

/** Finds the sources of the user's bank or lock on the disk. */
public final class SourceSearch {
  private static final int MAX_FILES = 2_000;

  /** The files to compile, and what to tell the user about the choice. */
  public record Found(List<Path> files, Selection selection) {}

  private SourceSearch() {}

  /** Returns the sources that the layout of a folder points to. */
  public static Found inFolder(Path folder, SolutionKind kind) throws IOException {
    Map<String, Path> files = new HashMap<>();
    SortedMap<String, String> texts = new TreeMap<>();
    for (Path file : filesIn(folder, Integer.MAX_VALUE)) {
      // A URI keeps letters that the locale cannot spell.
      String name = folder.toUri().relativize(file.toUri()).getPath();
      files.put(name, file);
      texts.put(name, Source.textOrNothing(file));
    }
    Selection selection = ProjectLayout.select(texts, kind::seemsIn);
    if (!selection.ambiguity().isEmpty()) {
      throw new BadInputException(
          "it is unclear what to judge in %s: %s, or pass its file"
              .formatted(folder, selection.ambiguity()));
    }
    if (selection.judged().isEmpty()) {
      throw new BadInputException(
          folder
              + " holds no .java or .kt file outside its tests; build other languages into a jar");
    }
    return new Found(selection.judged().stream().map(files::get).toList(), selection);
  }

  /** Returns a file, then the neighbours that it needs. */
  public static Found fromFile(Path file) throws IOException {
    Source main = Source.read(file.toString(), file);
    Map<String, Path> files = new HashMap<>(Map.of(main.name(), file));
    List<Source> others = new ArrayList<>();
    for (Path other : neighbours(file, main.packageName())) {
      if (Language.ofFile(other.toString()).isPresent() && !Files.isSameFile(other, file)) {
        files.put(other.toString(), other);
        others.add(Source.of(other.toString(), Source.textOrNothing(other)));
      }
    }
    List<Path> needed =
        NeededSources.addTo(List.of(main), others).stream()
            .map(Source::name)
            .map(files::get)
            .toList();
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    return new Found(
        needed,
        Selection.of(
            needed.stream()
                .map(it -> folder.relativize(it.toAbsolutePath().normalize()).toString())
                .toList()));
  }

  /**
   * Returns the files that a source may use. For {@code a/b/X.java} in the package {@code a.b},
   * those are all under {@code a}. If its folders do not match its package, they are the files
   * beside it. In {@code src/main} the other language's tree counts too.
   */
  private static List<Path> neighbours(Path file, String packageName) throws IOException {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    List<String> names = List.of(packageName.split("\\.", -1));
    boolean inTree =
        !packageName.isEmpty()
            && folder.toUri().getPath().endsWith("/" + String.join("/", names) + "/");
    Path root = folder;
    for (int up = inTree ? names.size() : 0; up > 0; up--) {
      folder = root;
      root = root.resolveSibling("");
    }
    List<Path> files = new ArrayList<>(filesIn(folder, inTree ? Integer.MAX_VALUE : 1));
    if (root.resolveSibling("").endsWith("src/main")) {
      for (Language language : Language.values()) {
        Path other = root.resolveSibling(language.label());
        if (!other.equals(root) && Files.isDirectory(other)) {
          files.addAll(filesIn(other, Integer.MAX_VALUE));
        }
      }
    }
    return files;
  }

  private static List<Path> filesIn(Path folder, int depth) throws IOException {
    // The dot makes the walk enter a folder that was named through a link.
    Path start = Files.isSymbolicLink(folder) ? folder.resolve(".") : folder;
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        start,
        Set.of(),
        depth,
        new SimpleFileVisitor<>() {
          private int counted;

          @Override
          public FileVisitResult preVisitDirectory(Path dir, BasicFileAttributes attributes) {
            String name = String.valueOf(dir.getFileName());
            return !dir.equals(start) && Folders.isHidden(name)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (ProjectLayout.isSourceOrBuildFile(file.getFileName().toString())
                && Files.isRegularFile(file)) {
              files.add(file);
              counted += isTestOrOutput(start.relativize(file)) ? 0 : 1;
            }
            if (counted > MAX_FILES) {
              throw new BadInputException(
                  "%s holds over %d source files; give your code a folder of its own"
                      .formatted(folder, MAX_FILES));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (isTestOrOutput(start.relativize(file))) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }
        });
    return files.stream().sorted().toList();
  }

  private static boolean isTestOrOutput(Path relative) {
    return Stream.of(relative.toString().split("[/\\\\]", -1))
        .anyMatch(
            name ->
                ProjectLayout.TEST_FOLDERS.contains(name)
                    || ProjectLayout.OUTPUT_FOLDERS.contains(name));
  }
}
