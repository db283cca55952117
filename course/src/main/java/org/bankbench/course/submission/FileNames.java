package org.bankbench.course.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import org.bankbench.toolkit.userbank.sources.Language;

/**
 * File names in any script. Under the C locale, as in most containers, a {@link Path} turns other
 * letters than ASCII into question marks. Its URI keeps the bytes.
 */
public final class FileNames {
  private FileNames() {}

  /** Returns the last name of a path. */
  public static String of(Path path) {
    String whole = path.toAbsolutePath().normalize().toUri().getPath().replaceFirst("/$", "");
    return whole.substring(whole.lastIndexOf('/') + 1);
  }

  /** Returns the file of that name in a folder that exists. */
  public static Path in(Path folder, String name) {
    String escaped = HexFormat.of().withPrefix("%").formatHex(name.getBytes(UTF_8));
    return Path.of(URI.create(folder.toUri() + escaped));
  }

  static boolean endsWith(Path path, String suffix) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }

  static boolean isSource(Path path) {
    return Language.ofFile(path.toString()).isPresent();
  }
}
