package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.JUnitXml;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --junit}. */
final class JUnitFile {
  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML, for CI.")
  private @Nullable Path file;

  /** Writes an error for now, so that a command that ends early leaves no earlier pass behind. */
  void begin(String work) {
    if (file != null && !mayReplace(file)) {
      throw new BadInputException(
          file + " exists and is no JUnit report; give --junit a writable file of its own");
    }
    var test = new TestCase(work, Outcome.ERROR, "the " + work + " did not finish", "");
    write(List.of(new Suite("bankbench", List.of(test))));
  }

  void write(List<Suite> suites) {
    if (file == null) {
      return;
    }
    try {
      AtomicFiles.write(file, JUnitXml.of(suites));
    } catch (BadInputException e) {
      throw new BadInputException("cannot write " + file + "; give --junit a writable file", e);
    }
  }

  /** A slip such as {@code --junit old.csv} or {@code --junit pom.xml} must destroy nothing. */
  private static boolean mayReplace(Path file) {
    if (!Files.isRegularFile(file)) {
      return !Files.exists(file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(1024), UTF_8);
      return start.isBlank() || start.contains("<testsuite");
    } catch (IOException _) {
      return false;
    }
  }
}
