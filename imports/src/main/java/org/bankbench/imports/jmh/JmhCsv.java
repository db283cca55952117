package org.bankbench.imports.jmh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.bankbench.imports.tools.BenchmarkCase;

/** Reads JMH's {@code -rf csv} and {@code -rf scsv}, and its text table made into Markdown. */
public final class JmhCsv {
  /** JMH writes six decimals, so an error of 0 is one below this. */
  private static final double LEAST_ERROR = 5e-7;

  private JmhCsv() {}

  public static Optional<JmhFile> read(InputFile file, List<CsvTable> tables) {
    if (tables.stream().noneMatch(JmhCsv::isJmhs)
        || !file.options().namesOnly("Score", Role.THROUGHPUT, Role.TIME, Role.LATENCY)) {
      return Optional.empty();
    }
    boolean csv = tables.getFirst().has("Threads");
    JmhFile read =
        new JmhFile(
            file.path(),
            csv ? "JMH's CSV" : "JMH's table",
            "",
            !csv,
            new ArrayList<>(),
            file.notes());
    for (CsvTable table : tables) {
      if (isJmhs(table)) {
        addRows(file, table, read.results(), read.notes());
      } else {
        read.notes()
            .add("The table at line " + table.header().line() + " is not JMH's, and was left out.");
      }
    }
    return Optional.of(read);
  }

  private static boolean isJmhs(CsvTable table) {
    int mode = table.indexOf("Mode");
    return table.has("Benchmark", "Score")
        && (table.has("Threads", "Unit")
            || (!table.namesThreads() && table.indexOf("Unit", "Units") >= 0))
        && table.rows().stream().anyMatch(row -> JmhText.MODE.matcher(row.cell(mode)).matches());
  }

  private static void addRows(
      InputFile file, CsvTable table, List<JmhResult> results, Notes notes) {
    int name = table.indexOf("Benchmark");
    int mode = table.indexOf("Mode");
    int threads = table.indexOf("Threads");
    int samples = table.indexOf("Samples", "Cnt");
    int score = table.indexOf("Score");
    int error = table.indexOf("Score Error (99.9%)", "Error");
    int unit = table.indexOf("Unit", "Units");
    DecimalMark mark = DecimalMark.of(file, table, List.of(score));
    Map<Integer, String> parameters =
        table.otherColumns(
            "(?i)benchmark|mode|threads|samples|cnt|score|(score.?)?error.*|units?",
            "(?i)^param: ?|^\\((?=.*\\)$)");
    parameters.replaceAll((_, header) -> header.replaceFirst("^([^(]*)\\)$", "$1"));
    for (Row row : table.alignedRows(notes)) {
      double count = threads < 0 ? BenchmarkCase.UNSTATED : mark.parse(row.cell(threads));
      if (row.cell(name).isEmpty() || (threads >= 0 && !(count >= 1 && count == (int) count))) {
        notes.leaveOut(row.line(), "it lacks a benchmark or threads");
        continue;
      }
      new JmhResult(
              String.valueOf(row.line()),
              table.blockOf(row),
              new BenchmarkCase(row.cell(name), row.parameters(parameters), (int) count),
              row.cell(mode).toLowerCase(Locale.ROOT),
              JmhSetup.UNSTATED,
              new JmhScore(
                  row.cell(unit),
                  List.of(mark.parse(row.figure(score))),
                  Math.max(LEAST_ERROR, mark.parse(row.figure(error))),
                  mark.parse(row.cell(samples))),
              new LinkedHashMap<>(),
              Map.of())
          .addAsRowTo(results);
    }
  }
}
