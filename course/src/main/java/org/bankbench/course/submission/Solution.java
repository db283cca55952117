package org.bankbench.course.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.ProjectLayout;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.Source;

/** The sources of a submission that count: no tests, no build files, no build output. */
public final class Solution {
  private final Selection selection;

  /**
   * The contents by file name, without folders. The compilers need none, and the same sources then
   * get the same fingerprint wherever they lie.
   */
  private final List<Map.Entry<String, byte[]>> files = new ArrayList<>();

  private Solution(Selection selection, Map<String, byte[]> all) {
    this.selection = selection;
    for (String path : selection.judged()) {
      files.add(Map.entry(Source.of(path, "").fileName(), Objects.requireNonNull(all.get(path))));
    }
    files.sort(Comparator.comparing(Map.Entry::getKey));
  }

  /**
   * Reads a source file, a folder or a zip.
   *
   * @throws BadInputException if the submission is refused
   */
  public static Solution read(Path work, Assignment assignment) {
    try {
      Map<String, byte[]> all = SubmittedFiles.in(work);
      Selection selection = select(all, assignment);
      if (selection.judged().isEmpty() && selection.ambiguity().isEmpty()) {
        throw new BadInputException(
            "it holds no .java or .kt file of the student's own outside its tests; hand in the"
                + " project folder, or a zip of it");
      }
      return new Solution(selection, all);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("it cannot be read (" + e + "); hand it in again", e);
    }
  }

  /** Returns which of the submission's files these are, or why that is unclear. */
  public Selection selection() {
    return selection;
  }

  /** Writes each file into a subfolder of its own, so that two of one name keep it. */
  public void writeTo(Path folder) throws IOException {
    for (int index = 0; index < files.size(); index++) {
      Path own = Files.createDirectories(folder.resolve(Integer.toString(index)));
      Files.write(own.resolve(files.get(index).getKey()), files.get(index).getValue());
    }
  }

  /** Returns a hash of these sources and of {@code context}, in hexadecimal. */
  public String fingerprint(String context) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(context.getBytes(UTF_8));
      for (Map.Entry<String, byte[]> file : files) {
        digest.update(("/" + file.getKey() + "/" + file.getValue().length + "/").getBytes(UTF_8));
        digest.update(file.getValue());
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  private static Selection select(Map<String, byte[]> all, Assignment assignment)
      throws IOException {
    SortedMap<String, String> texts = new TreeMap<>();
    SortedMap<String, String> passedOver = new TreeMap<>();
    try (TempFolder folder = TempFolder.create()) {
      for (Map.Entry<String, byte[]> file : all.entrySet()) {
        if (isGiven(file.getKey(), assignment)) {
          passedOver.put(file.getKey(), "given classes; ours are used");
        } else {
          Path copy = Files.write(folder.path().resolve("file"), file.getValue());
          texts.put(file.getKey(), Source.textOrNothing(copy));
        }
      }
    }
    Selection own = ProjectLayout.select(texts, assignment::seemsSolvedBy);
    passedOver.putAll(own.passedOver());
    return new Selection(own.judged(), passedOver, own.ambiguity());
  }

  /** A student's IDE may have turned a given class into Kotlin. */
  private static boolean isGiven(String path, Assignment assignment) {
    return Language.ofFile(path).isPresent()
        && assignment.givenFiles().contains(Source.of(path, "").stem() + Language.JAVA.suffix());
  }
}
