package org.bankbench.bench.plan;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.TextFile;
import org.bankbench.toolkit.userbank.compile.UserClasses;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.jspecify.annotations.Nullable;

/**
 * A file or source folder that a plan depends on, with the sources that it needs. The checksum
 * stops a resumed run from mixing the samples of two versions.
 *
 * @param kind what decides which of a folder's sources count; null for a bank or a text
 * @param classPath the user's class path, which the checksum covers too; null if there is none
 * @param className the class that is meant, if it was named
 */
public record UserFile(
    String path,
    long bytes,
    long checksum,
    @Nullable SolutionKind kind,
    @Nullable List<String> classPath,
    @Nullable String className)
    implements Serializable {
  private static final int MAX_TEXT_MEGABYTES = 64;

  /** Reads the files at a path to take their checksum, and refuses a path that cannot be read. */
  public static UserFile of(Path path, @Nullable SolutionKind kind) {
    return of(UserInput.of(path), kind);
  }

  /** Does the same for code with a class path. */
  public static UserFile of(UserInput input, @Nullable SolutionKind kind) {
    Path path = input.path();
    if (!Files.exists(path)) {
      throw new BadInputException(
          "no such file: " + Names.quote(path.toString()) + "; check the path");
    }
    CRC32 checksum = new CRC32();
    long bytes = 0;
    try {
      for (Path file : UserClasses.filesOf(input, kind == null ? SolutionKind.BANK : kind)) {
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
          bytes += in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path + "; check its permissions", e);
    }
    List<String> classPath = input.classPath().stream().map(UserFile::absolute).toList();
    return new UserFile(
        absolute(path),
        bytes,
        checksum.getValue(),
        kind,
        classPath.isEmpty() ? null : classPath,
        input.className());
  }

  /** Returns the path, or refuses it if its files have changed since the run was planned. */
  public Path unchanged() {
    return unchangedCode().path();
  }

  /** Does the same for a bank or a lock. */
  public UserInput unchangedCode() {
    List<Path> entries = classPath == null ? List.of() : classPath.stream().map(Path::of).toList();
    UserInput input = new UserInput(Path.of(path), entries, className);
    if (!of(input, kind).equals(this)) {
      throw new BadInputException(
          path
              + (classPath == null ? "" : " or its class path")
              + " has changed since the run was planned; start a new run");
    }
    return input;
  }

  /** Returns the file's text, however it was saved. */
  public String readText() {
    return TextFile.read(Path.of(path), MAX_TEXT_MEGABYTES, null).text();
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().normalize().toString();
  }
}
