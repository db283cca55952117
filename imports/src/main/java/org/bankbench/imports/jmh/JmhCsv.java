package org.bankbench.imports.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.bankbench.imports.tools.BenchmarkCase;

/** Reads what JMH writes with {@code -rf csv} or {@code -rf scsv}. */
public final class JmhCsv {
  /** JMH writes six decimals, so an error of 0 is one below this. */
  private static final double LEAST_ERROR = 5e-7;

  private JmhCsv() {}

  public static Optional<JmhFile> read(InputFile file, CsvTable written) {
    boolean byScore =
        Stream.of(Role.THROUGHPUT, Role.TIME, Role.LATENCY)
            .flatMap(role -> file.options().named(role).stream())
            .allMatch("Score"::equalsIgnoreCase);
    return Optional.of(written)
        .filter(
            table ->
                byScore
                    && Stream.of("Benchmark", "Mode", "Threads", "Score", "Unit")
                        .allMatch(name -> table.indexOf(name) >= 0))
        .filter(
            table ->
                table.rows().stream()
                    .anyMatch(
                        row -> JmhText.MODE.matcher(row.cell(table.indexOf("Mode"))).matches()))
        .map(table -> results(file, table));
  }

  private static JmhFile results(InputFile file, CsvTable table) {
    int name = table.indexOf("Benchmark");
    int mode = table.indexOf("Mode");
    int threads = table.indexOf("Threads");
    int samples = table.indexOf("Samples");
    int score = table.indexOf("Score");
    int error = table.indexOf("Score Error (99.9%)");
    int unit = table.indexOf("Unit");
    DecimalMark mark = DecimalMark.of(file, table, List.of(score));
    Map<Integer, String> parameters =
        table.otherColumns(
            "(?i)benchmark|mode|threads|samples|score|score.?error.*|unit", "(?i)^param: ?");
    Notes notes = file.notes();
    List<JmhResult> results = new ArrayList<>();
    for (Row row : table.rows()) {
      if (row.cell(name).equalsIgnoreCase("Benchmark")) {
        throw file.secondTableAt(row.line());
      }
    }
    for (Row row : table.alignedRows(notes)) {
      double count = mark.parse(row.cell(threads));
      if (row.cell(name).isEmpty() || !(count >= 1 && count == (int) count)) {
        notes.leaveOut(row.line(), "it lacks a benchmark or threads");
        continue;
      }
      JmhResult.addRow(
          results,
          String.valueOf(row.line()),
          new BenchmarkCase(row.cell(name), row.parameters(parameters), (int) count),
          row.cell(mode).toLowerCase(Locale.ROOT),
          JmhSetup.UNSTATED,
          new JmhScore(
              row.cell(unit),
              List.of(mark.parse(row.cell(score))),
              Math.max(LEAST_ERROR, mark.parse(row.cell(error))),
              mark.parse(row.cell(samples))));
    }
    return new JmhFile(file.path(), "JMH's CSV", "", false, results, notes);
  }
}
