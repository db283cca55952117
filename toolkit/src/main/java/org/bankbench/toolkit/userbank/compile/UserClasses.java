package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userbank.sources.Source;
import org.bankbench.toolkit.userbank.sources.SourceSearch;

/** The classes of a file, project folder or jar of the user's, compiled if need be. */
public final class UserClasses {
  /** What to call them in a message. */
  public final String input;

  final SolutionKind kind;
  public final ClassFiles files;

  /** The top-level types of the file that the user named; empty for a folder or a jar. */
  final List<String> named;

  public final boolean suppliedInterface;
  private final List<Path> classPath;
  private final Selection selection;

  private UserClasses(
      String input,
      SolutionKind kind,
      ClassFiles files,
      List<Path> classPath,
      Selection selection,
      List<String> named,
      boolean suppliedInterface) {
    this.input = input;
    this.kind = kind;
    this.files = files;
    this.classPath = classPath;
    this.selection = selection;
    this.named = named;
    this.suppliedInterface = suppliedInterface;
  }

  /**
   * Reads a jar, or finds the sources of the solution and compiles them.
   *
   * @param workDir where to write; its subfolder {@code user-bank} or {@code user-lock} is replaced
   * @throws BadInputException if the input cannot be read or does not compile
   */
  public static UserClasses of(Path input, SolutionKind kind, Path workDir) throws IOException {
    if (!Files.exists(input)) {
      throw new BadInputException(input + " does not exist; check the path");
    }
    if (Files.isRegularFile(input) && input.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
      return new UserClasses(
          input.toString(),
          kind,
          ClassFiles.inJar(input),
          List.of(emptyFolder(kind, workDir), input.toAbsolutePath()),
          Selection.of(List.of("" + input.getFileName())),
          List.of(),
          false);
    }
    SourceSearch.Found found = sourcesOf(input, kind);
    List<Source> sources =
        found.files().stream().map(file -> Source.read(file.toString(), file)).toList();
    List<String> named = Files.isDirectory(input) ? List.of() : sources.getFirst().types();
    return compile(input.toString(), kind, sources, found.selection(), named, workDir);
  }

  /** Returns the files that {@link #of} reads. For a jar, that is the jar itself. */
  public static List<Path> filesOf(Path input, SolutionKind kind) throws IOException {
    return Files.isDirectory(input) || Language.ofFile(input.toString()).isPresent()
        ? sourcesOf(input, kind).files()
        : List.of(input);
  }

  /** Returns what to append to bankbench's class path. The first entry is a folder of our own. */
  public List<Path> classPath() {
    return classPath;
  }

  /** Returns the files that the classes were built from, and those passed over. */
  public Selection selection() {
    return selection;
  }

  /** Says whether any class uses native code or a library that a model checker cannot follow. */
  public boolean isOpaque() {
    return files.opaque();
  }

  public static UserClasses compile(
      String input,
      SolutionKind kind,
      List<Source> sources,
      Selection selection,
      List<String> named,
      Path workDir)
      throws IOException {
    Path classes = emptyFolder(kind, workDir);
    Compilation compilation = new Compilation(input, List.of(classes));
    List<Source> supplied =
        kind == SolutionKind.BANK ? SuppliedInterface.neededBy(sources) : List.of();
    if (supplied.isEmpty()) {
      compilation.run(sources);
    } else {
      compilation.run(sources, supplied);
    }
    SourceCopies.write(sources, classes);
    return new UserClasses(
        input,
        kind,
        ClassFiles.inFolder(classes),
        List.of(classes),
        selection,
        named,
        !supplied.isEmpty());
  }

  private static SourceSearch.Found sourcesOf(Path input, SolutionKind kind) throws IOException {
    if (Files.isDirectory(input)) {
      return SourceSearch.inFolder(input, kind);
    }
    if (Files.isRegularFile(input) && Language.ofFile(input.toString()).isPresent()) {
      return SourceSearch.fromFile(input);
    }
    throw new BadInputException(
        input
            + " is not a .java or .kt file, a source folder or a jar; build other languages into a"
            + " jar and pass that");
  }

  private static Path emptyFolder(SolutionKind kind, Path workDir) throws IOException {
    Path classes = workDir.toAbsolutePath().resolve("user-" + kind.noun());
    Folders.delete(classes);
    return Files.createDirectories(classes);
  }
}
