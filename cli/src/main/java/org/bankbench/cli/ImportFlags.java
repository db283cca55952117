package org.bankbench.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that explain other people's files, for {@code report} and {@code compare}. */
final class ImportFlags {
  enum Decimal {
    POINT,
    COMMA
  }

  @Option(
      names = "--columns",
      paramLabel = "ROLE=HEADER,..",
      description =
          "What a table's columns or a benchmark's parameters are, by header or by number. The roles: threads; throughput, time (of a whole job) or latency (of one operation); count, error, subject, scenario, unit, status, repeat and ignore. Default: as the headers say.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--cores",
      paramLabel = "N",
      description =
          "The cores of the machine that someone else's file came from; results with more threads stay out of the scaling curves.")
  private @Nullable Integer cores;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "A CSV's decimal mark, where its numbers do not show it.")
  private @Nullable Decimal decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode, such as windows-1251.")
  private @Nullable String encoding;

  ImportOptions options() {
    if (cores != null && cores < 1) {
      throw new BadInputException("--cores: " + cores + " is not valid; give 1 or more");
    }
    return new ImportOptions(
        columns.isEmpty() ? Map.of() : ImportOptions.parseColumns(String.join(",", columns)),
        cores == null ? 0 : cores,
        decimal == null ? null : Character.valueOf(decimal == Decimal.COMMA ? ',' : '.'),
        encoding == null ? null : charset(encoding));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown encoding "
              + Names.quote(name)
              + "; give one such as windows-1252, GBK or Shift_JIS",
          e);
    }
  }
}
