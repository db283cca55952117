package org.bankbench.bench.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.bankbench.toolkit.TextFile;

/** Opens any file of results, telling its kind from its content. */
public final class Datasets {
  private static final int MAX_MEGABYTES = 64;

  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*[{\\]\\[]|//|/\\*)");

  private Datasets() {}

  /** Returns the file that a path means: a run's folder stands for its {@code results.json}. */
  public static Path fileOf(Path path) {
    return Files.isDirectory(path) ? path.resolve(RunFolder.RESULTS_FILE) : path;
  }

  public static Dataset read(Path path, ImportOptions options) {
    Path file = fileOf(path);
    int megabytes = file.endsWith(RunFolder.RESULTS_FILE) ? RunFolder.MAX_MEGABYTES : MAX_MEGABYTES;
    TextFile text = TextFile.read(file, megabytes, options.legacyCharset());
    if (!JSON_START.matcher(text.text()).lookingAt()) {
      return CsvImport.read(file, text, options);
    }
    JsonNode tree = ResultsJson.parse(file, text.certainText(file));
    return tree.isArray()
        ? JmhImport.read(file, tree, options)
        : RunDataset.of(file.toString(), ResultsJson.read(file, tree));
  }
}
