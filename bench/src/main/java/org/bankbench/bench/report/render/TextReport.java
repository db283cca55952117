package org.bankbench.bench.report.render;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.report.charts.Table;
import org.bankbench.bench.report.charts.Tables;
import org.bankbench.bench.report.charts.View;

/** Tables and findings for a terminal. */
public final class TextReport {
  private static final int WIDTH = 100;

  private TextReport() {}

  public static String of(Page page, boolean withTables) {
    StringBuilder out = new StringBuilder();
    page.advice().forEach(sentence -> out.append(wrapped(sentence)).append('\n'));
    if (page.ratios() != null) {
      out.append('\n').append(RatioText.of(page.ratios()));
    }
    out.append(out.isEmpty() ? "" : "\n");
    for (Page.Section scenario : page.scenarios()) {
      for (View view : scenario.views()) {
        out.append(oneLine(scenario.name() + (view.source().isEmpty() ? "" : ": " + view.source())))
            .append("\n\n");
        if (withTables) {
          Table table = view.tables().getFirst();
          out.append(table.title().equals(Tables.RANKING) ? "" : paragraph(table.title() + ":"));
          out.append(of(table)).append('\n');
        }
        view.findings().verdicts().forEach(verdict -> out.append(paragraph(verdict)));
        view.findings().caveats().forEach(caveat -> out.append(paragraph("Caveat: " + caveat)));
        out.append('\n');
      }
    }
    for (Page.SourceInfo source : page.sources()) {
      source.notes().forEach(note -> out.append(paragraph("Note: " + note)));
      out.append(source.machineState().isEmpty() ? "" : paragraph(source.machineState()));
    }
    return out.toString();
  }

  /** Returns the change of every point. */
  public static String of(Comparison comparison) {
    StringBuilder out = new StringBuilder();
    ChangeText.tables(comparison).forEach(table -> out.append(of(table)));
    ChangeText.caveat(comparison).ifPresent(caveat -> out.append(paragraph(caveat)));
    return out.toString();
  }

  /** Returns rows of text in aligned columns, under their headers. */
  public static String columns(List<String> headers, List<List<String>> rows) {
    return of(
        new Table(
            "", headers.stream().map(header -> new Table.Heading(header, false)).toList(), rows));
  }

  /** Keeps line breaks and terminal escapes in a user's text from acting. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }

  private static String paragraph(String text) {
    return wrapped(text).indent(2);
  }

  private static String wrapped(String text) {
    return WordUtils.wrap(oneLine(text), WIDTH - 4, "\n  ", false);
  }

  private static String of(Table table) {
    List<List<String>> lines =
        new ArrayList<>(List.of(table.headers().stream().map(Table.Heading::text).toList()));
    table.rows().forEach(row -> lines.add(row.stream().map(TextReport::oneLine).toList()));
    int[] widths =
        IntStream.range(0, table.headers().size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder out = new StringBuilder();
    for (List<String> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String gap = " ".repeat(widths[column] - cells.get(column).length());
        line.append("  ")
            .append(
                table.headers().get(column).numeric()
                    ? gap + cells.get(column)
                    : cells.get(column) + gap);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }
}
