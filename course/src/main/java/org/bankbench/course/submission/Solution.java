package org.bankbench.course.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.UserBank;

/** The sources of a submission that count: no tests, no build files, no build output. */
public final class Solution {
  private static final String MAIN_SOURCES = "/src/main/java/";

  /** By a file name that is safe on any file system. The compiler needs no package folders. */
  private final SortedMap<String, byte[]> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Solution() {}

  /**
   * Reads a source file, a folder or a zip.
   *
   * @param given the names of files to leave out
   * @throws BadInputException if the submission is refused
   */
  public static Solution read(Path work, List<String> given) {
    Map<String, byte[]> all;
    try {
      all = JavaFiles.in(work);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("it cannot be read (" + e + "); hand it in again", e);
    }
    Solution solution = new Solution();
    boolean project = all.keySet().stream().anyMatch(path -> path.contains(MAIN_SOURCES));
    int wrapper = wrapperLength(all.keySet());
    all.forEach(
        (path, bytes) -> {
          String name = path.substring(path.lastIndexOf('/') + 1);
          boolean counts =
              project
                  ? path.contains(MAIN_SOURCES)
                  : Stream.of(path.substring(wrapper).split("/"))
                      .noneMatch(UserBank.NOT_SOLUTION::contains);
          if (counts && !given.contains(name) && !name.endsWith("-info.java")) {
            solution.add(name, bytes);
          }
        });
    if (solution.files.isEmpty()) {
      throw new BadInputException(
          "it holds no .java file of the student's own outside its tests; hand in the project"
              + " folder, or a zip of it");
    }
    return solution;
  }

  /** Writes the files into a folder that exists. */
  public void writeTo(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** Returns a word that changes with any of these sources, and with {@code context}. */
  public String fingerprint(String context) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(context.getBytes(UTF_8));
      files.forEach(
          (name, bytes) -> {
            digest.update(("/" + name + "/" + bytes.length + "/").getBytes(UTF_8));
            digest.update(bytes);
          });
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  private void add(String name, byte[] bytes) {
    String stem = name.substring(0, name.length() - ".java".length()).replaceAll("\\W", "_");
    String brief = stem.substring(Math.max(0, stem.length() - 100));
    String free = brief + ".java";
    for (int copy = 2; files.containsKey(free); copy++) {
      free = brief + "_" + copy + ".java";
    }
    files.put(free, bytes);
  }

  /** The folders that all files lie in say nothing about any one of them, whatever their names. */
  private static int wrapperLength(Set<String> paths) {
    String prefix = paths.stream().findFirst().orElse("");
    for (String path : paths) {
      while (!path.startsWith(prefix)) {
        prefix = prefix.substring(0, prefix.length() - 1);
      }
    }
    return prefix.lastIndexOf('/') + 1;
  }
}
