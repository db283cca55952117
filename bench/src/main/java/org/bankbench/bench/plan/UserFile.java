package org.bankbench.bench.plan;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.TextFile;
import org.bankbench.toolkit.userbank.compile.UserClasses;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.jspecify.annotations.Nullable;

/**
 * A file or source folder that a plan depends on, with the sources that it needs. The checksum
 * stops a resumed run from mixing the samples of two versions.
 *
 * @param kind what decides which of a folder's sources count; null for a bank or a text
 */
public record UserFile(String path, long bytes, long checksum, @Nullable SolutionKind kind)
    implements Serializable {
  private static final int MAX_TEXT_MEGABYTES = 64;

  /** Reads the files at a path to take their checksum, and refuses a path that cannot be read. */
  public static UserFile of(Path path, @Nullable SolutionKind kind) {
    if (!Files.exists(path)) {
      throw new BadInputException(
          "no such file: " + Names.quote(path.toString()) + "; check the path");
    }
    CRC32 checksum = new CRC32();
    long bytes = 0;
    try {
      for (Path file : UserClasses.filesOf(path, kind == null ? SolutionKind.BANK : kind)) {
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
          bytes += in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path + "; check its permissions", e);
    }
    return new UserFile(
        path.toAbsolutePath().normalize().toString(), bytes, checksum.getValue(), kind);
  }

  /** Returns the path, or refuses it if its files have changed since the run was planned. */
  public Path unchanged() {
    Path file = Path.of(path);
    if (!of(file, kind).equals(this)) {
      throw new BadInputException(path + " has changed since this run began; start a new run");
    }
    return file;
  }

  /** Returns the file's text, however it was saved. */
  public String readText() {
    return TextFile.read(Path.of(path), MAX_TEXT_MEGABYTES, null).text();
  }
}
