package org.bankbench.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.bankbench.toolkit.ChildJvm;

/** What a command did. */
record Cli(int exitCode, String out, String err) {
  /** The least measuring that still goes through every step. */
  static final String BRIEFLY =
      " --forks 1 --warmup-iterations 0 --iterations 1 --iteration-time 50ms";

  static final String ONE_POINT = " --accounts 64 --threads 1" + BRIEFLY;

  /** Runs a command in this JVM: the words of {@code line}, then the paths. */
  static Cli run(String line, Object... paths) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Main.withDefaultCommand(words(line, paths).toArray(String[]::new)));
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** Prepares a command for a JVM of its own. */
  static ProcessBuilder process(String line, Object... paths) {
    List<String> command =
        new ArrayList<>(
            ChildJvm.command(List.of("-XX:TieredStopAtLevel=1"), ChildJvm.classPath(), Main.class));
    command.addAll(words(line, paths));
    return new ProcessBuilder(command);
  }

  static List<Map<String, String>> rows(Path csv) throws IOException {
    try (var reader = Files.newBufferedReader(csv)) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).stream()
          .map(CSVRecord::toMap)
          .toList();
    }
  }

  private static List<String> words(String line, Object... paths) {
    return Stream.concat(Stream.of(line.split(" +")), Stream.of(paths).map(Object::toString))
        .toList();
  }
}
