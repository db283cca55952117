package org.bankbench.toolkit.userbank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.bankbench.api.Availability;
import org.bankbench.rtm.Rtm;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;

/**
 * The user's own bank, ready to load.
 *
 * @param name its name in the registry: {@code user:} and the simple name of its class
 * @param classPath what to append to bankbench's class path so that the registry finds it
 * @param availability fallback-only if it uses our RTM library on a machine that has no RTM
 */
public record UserBank(String name, List<Path> classPath, Availability availability) {
  /** The folders of a project that hold its tests or its build output. */
  public static final Set<String> NOT_SOLUTION = Set.of("test", "tests", "target", "build", "out");

  private static final String PREFIX = "user:";

  public UserBank {
    classPath = List.copyOf(classPath);
  }

  /**
   * Compiles the input if need be, finds the bank in it and registers that bank.
   *
   * @param workDir where to write; its subfolder {@code user-bank} is replaced
   * @throws BadInputException if the input cannot be read, does not compile or has no single bank
   */
  public static UserBank prepare(Path fileOrFolderOrJar, Path workDir) {
    Path input = fileOrFolderOrJar;
    Path classes = workDir.toAbsolutePath().resolve("user-bank");
    try {
      Folders.delete(classes);
      Files.createDirectories(classes);
      if (!Files.exists(input)) {
        throw new BadInputException(input + " does not exist; check the path");
      }
      if (Files.isRegularFile(input) && hasSuffix(input, ".jar")) {
        List<Path> classPath = List.of(classes, input.toAbsolutePath());
        return register(input, ClassFiles.inJar(input), classPath, List.of());
      }
      List<Source> sources = sourcesOf(input);
      Javac.compile(SuppliedInterface.addTo(sources), List.of(), classes, input);
      List<String> preferred = Files.isDirectory(input) ? List.of() : sources.getFirst().types();
      return register(input, ClassFiles.inFolder(classes), List.of(classes), preferred);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot prepare " + input + ": " + e, e);
    }
  }

  /** Returns the files that {@link #prepare} builds a bank from. Any other file stands alone. */
  public static List<Path> filesOf(Path input) throws IOException {
    return Files.isDirectory(input) || hasSuffix(input, ".java")
        ? sourcesOf(input).stream().map(Source::path).toList()
        : List.of(input);
  }

  /** Returns the name of the source file that was generated to register the bank. */
  public String providerFile() {
    return name.substring(PREFIX.length()) + Registration.PROVIDER_SUFFIX + ".java";
  }

  private static List<Source> sourcesOf(Path input) throws IOException {
    if (Files.isDirectory(input)) {
      return SourceSearch.inFolder(input);
    }
    if (Files.isRegularFile(input) && hasSuffix(input, ".java")) {
      return SourceSearch.fromFile(input);
    }
    throw new BadInputException(
        input
            + " is not a .java file, a source folder or a jar; build other languages into a jar"
            + " and pass that");
  }

  private static UserBank register(
      Path input, ClassFiles files, List<Path> classPath, List<String> preferred)
      throws IOException {
    BankClass bank = BankSearch.find(input, files, classPath, preferred);
    String name = PREFIX + bank.simpleName();
    Registration.write(name, bank, files, classPath, input);
    Availability availability =
        files.usesRtm()
            ? Rtm.whyUnusable().map(Availability::fallbackOnly).orElse(Availability.AVAILABLE)
            : Availability.AVAILABLE;
    return new UserBank(name, classPath, availability);
  }

  private static boolean hasSuffix(Path file, String suffix) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
