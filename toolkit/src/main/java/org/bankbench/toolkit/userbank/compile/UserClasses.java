package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userbank.sources.Source;
import org.bankbench.toolkit.userbank.sources.SourceSearch;

/** The classes of a {@link UserInput}, compiled if need be, and fit to share a JVM with ours. */
public final class UserClasses {
  /** A source in one of these packages must not replace the class that bankbench has. */
  private static final Pattern LIBRARIES =
      Pattern.compile(
          "(javax?|jdk|sun|com\\.(sun|fasterxml)|kotlinx?|scala|net\\.bytebuddy"
              + "|org\\.(bankbench|jetbrains|objectweb|openjdk|multiverse|apache\\.commons))\\..*");

  /** What to call them in a message. */
  final String input;

  final SolutionKind kind;

  /** The binary names of the classes that may be the one meant. */
  final List<String> candidates = new ArrayList<>();

  /** Those that would be candidates, if bankbench did not have a class of that name. */
  final List<String> shadowed = new ArrayList<>();

  /** Whether the user pointed to the candidates, by their file or by name. */
  boolean chosenByUser;

  private final Path ownFolder;
  private List<Path> libraries = List.of();
  private Selection selection = Selection.of(List.of());
  private boolean suppliedInterface;

  private UserClasses(String input, SolutionKind kind, Path workDir) throws IOException {
    this.input = input;
    this.kind = kind;
    Path folder = workDir.toAbsolutePath().resolve("user-" + kind.noun());
    Folders.delete(folder);
    ownFolder = Files.createDirectories(folder.resolve("classes"));
  }

  /**
   * Reads a jar or a class folder, or finds the sources of the solution and compiles them.
   *
   * @param workDir where to write; its subfolder {@code user-bank} or {@code user-lock} is replaced
   * @throws BadInputException if the input cannot be read or does not compile
   */
  public static UserClasses of(UserInput input, SolutionKind kind, Path workDir)
      throws IOException {
    Path path = input.path();
    if (!Files.exists(path)) {
      throw new BadInputException(path + " does not exist; check the path");
    }
    UserClasses classes = new UserClasses(path.toString(), kind, workDir);
    if (input.isCompiled()) {
      classes.candidates.addAll(ClassPathEntry.classesIn(path));
      classes.selection = Selection.of(List.of("" + path.getFileName()));
    } else {
      SourceSearch.Found found = sourcesOf(path, kind);
      List<Source> sources =
          found.files().stream().map(file -> Source.read(file.toString(), file)).toList();
      classes.compile(sources, input.classPath());
      classes.selection = found.selection();
      if (!Files.isDirectory(path)) {
        classes.keep(name -> sources.getFirst().types().contains(topLevel(name)));
      }
    }
    if (input.className() != null) {
      String name = named(input.className(), classes.candidates, classes.input);
      classes.keep(name::equals);
      if (input.isCompiled()) {
        classes.selection = Selection.of(List.of(name + " in " + path));
      }
    }
    classes.relocate(input);
    return classes;
  }

  /** Compiles sources that have been chosen already; {@code input} names them in a message. */
  public static UserClasses of(String input, List<Source> sources, SolutionKind kind, Path workDir)
      throws IOException {
    UserClasses classes = new UserClasses(input, kind, workDir);
    classes.compile(sources, List.of());
    classes.selection = Selection.of(sources.stream().map(Source::name).toList());
    return classes;
  }

  /** Returns the files that {@link #of} reads: sources, jars and class files. */
  public static List<Path> filesOf(UserInput input, SolutionKind kind) throws IOException {
    Path path = input.path();
    List<Path> files = new ArrayList<>();
    if (!input.isCompiled()) {
      boolean code = Files.isDirectory(path) || Language.ofFile(path.toString()).isPresent();
      files.addAll(code ? sourcesOf(path, kind).files() : List.of(path));
    }
    for (Path entry : input.entries()) {
      if (Files.isDirectory(entry)) {
        for (String name : ClassPathEntry.classesIn(entry)) {
          files.add(entry.resolve(name.replace('.', '/') + ".class"));
        }
      } else {
        files.add(entry);
      }
    }
    return files;
  }

  /**
   * Returns the binary name that the user means by a name with or without its package.
   *
   * @param place where {@code classes} are, for a message
   * @throws BadInputException unless exactly one class has that name
   */
  public static String named(String typed, List<String> classes, String place) {
    String dotted = typed.strip().replace('$', '.');
    List<String> exact =
        classes.stream().filter(it -> it.replace('$', '.').equals(dotted)).toList();
    List<String> found =
        exact.isEmpty()
            ? classes.stream().filter(it -> it.replace('$', '.').endsWith("." + dotted)).toList()
            : exact;
    if (found.size() > 1) {
      throw new BadInputException(
          "%s may be %s; give the name with its package"
              .formatted(Names.quote(typed), String.join(" or ", found)));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          "%s has no class %s; %s"
              .formatted(
                  place,
                  Names.quote(typed),
                  Names.near(typed, classes)
                      .map(near -> "did you mean '" + near + "'?")
                      .orElse("check the name, and that it is compiled")));
    }
    return found.getFirst();
  }

  /**
   * Returns what to add to bankbench's class path. The first entry is a folder of our own. It goes
   * in front if the JVM has the user's classes already, as in a test.
   */
  public List<Path> classPath() {
    return Stream.concat(Stream.of(ownFolder), libraries.stream()).toList();
  }

  /** Returns the files that the classes were built from, and those passed over. */
  public Selection selection() {
    return selection;
  }

  /** Says whether the sources lacked their {@code Bank} interface, and got ours. */
  public boolean suppliedInterface() {
    return suppliedInterface;
  }

  /** Returns a class and all that it reaches. */
  public ClassFiles filesFrom(String binaryName) throws IOException {
    try (URLClassLoader loader = ClassSearch.loaderOf(classPath())) {
      return new ClassFiles(binaryName, loader);
    }
  }

  private void compile(List<Source> sources, List<Path> classPath) throws IOException {
    Compilation compilation =
        new Compilation(input, Stream.concat(Stream.of(ownFolder), classPath.stream()).toList());
    List<Source> supplied =
        kind == SolutionKind.BANK ? SuppliedInterface.neededBy(sources, classPath) : List.of();
    suppliedInterface = !supplied.isEmpty();
    if (suppliedInterface) {
      compilation.run(sources, supplied);
    } else {
      compilation.run(sources);
    }
    SourceCopies.write(sources, ownFolder);
    for (String name : ClassPathEntry.classesIn(ownFolder)) {
      String file = name.replace('.', '/') + ".class";
      if (LIBRARIES.matcher(name).matches() && UserClasses.class.getResource("/" + file) != null) {
        shadowed.add(name);
        Files.delete(ownFolder.resolve(file));
      } else {
        candidates.add(name);
      }
    }
  }

  private void keep(Predicate<String> meant) {
    candidates.removeIf(meant.negate());
    shadowed.removeIf(meant.negate());
    chosenByUser = true;
  }

  private void relocate(UserInput from) throws IOException {
    libraries = from.entries();
    if (from.isCompiled() && chosenByUser && Files.isDirectory(from.path())) {
      SourceCopies.writeOfProject(filesFrom(candidates.getFirst()), from.path(), ownFolder);
    }
    Relocation relocation = new Relocation(libraries);
    libraries = relocation.copy(libraries, ownFolder.resolveSibling("libraries"));
    relocation.rewrite(ownFolder);
    candidates.replaceAll(relocation::rename);
  }

  private static String topLevel(String binaryName) {
    return binaryName.substring(binaryName.lastIndexOf('.') + 1).replaceFirst("\\$.*", "");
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
}
