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

  /**
   * Returns the advice and its picture, the measured scenarios, and then what was simulated.
   *
   * @param measured false if measuring served only a simulation, and is left to the report
   */
  public static String of(Page page, boolean withTables, boolean measured) {
    StringBuilder out = new StringBuilder();
    page.advice().forEach(sentence -> out.append(wrapped(sentence)).append('\n'));
    if (page.ratios() != null) {
      out.append('\n').append(RatioText.of(page.ratios()));
    }
    out.append(out.isEmpty() ? "" : "\n");
    for (Page.Section scenario : page.scenarios()) {
      scenario.views().stream()
          .filter(view -> measured || scenario.isAnswer() || !view.machine().isEmpty())
          .forEach(
              view -> out.append(of(scenario.name(), view, withTables || scenario.isAnswer())));
    }
    page.outlooks().forEach(outlook -> out.append(of(outlook, !withTables)));
    for (Page.SourceInfo source : page.sources()) {
      source.notes().forEach(note -> out.append(paragraph("Note: " + note)));
      out.append(
          source.machineState().isEmpty() || !measured ? "" : paragraph(source.machineState()));
    }
    return out.toString();
  }

  /** Returns one screen: what to use here, what to use on the simulated machine, and why. */
  public static String answer(Page page) {
    StringBuilder out =
        new StringBuilder(
            wrapped("Measured here (" + page.sources().getFirst().machine() + ")") + ":\n");
    page.advice().forEach(sentence -> out.append(paragraph(sentence)));
    out.append('\n');
    List<Page.Section> answers = page.scenarios().stream().filter(Page.Section::isAnswer).toList();
    page.outlooks().forEach(outlook -> out.append(of(outlook, answers.isEmpty())));
    answers.forEach(one -> one.views().forEach(view -> out.append(of(one.name(), view, true))));
    page.sources().getFirst().notes().forEach(note -> out.append(paragraph("Note: " + note)));
    return out.toString();
  }

  private static String of(String name, View view, boolean withTables) {
    StringBuilder out =
        new StringBuilder(
            oneLine(name + (view.source().isEmpty() ? "" : ": " + view.source())) + "\n\n");
    for (Table table : view.tables().subList(0, withTables ? view.leadingTables() : 0)) {
      out.append(table.title().equals(Tables.RANKING) ? "" : paragraph(table.title() + ":"));
      out.append(of(table)).append('\n');
    }
    view.findings().verdicts().forEach(verdict -> out.append(paragraph(verdict)));
    view.findings().caveats().forEach(caveat -> out.append(paragraph("Caveat: " + caveat)));
    return out.append('\n').toString();
  }

  private static String of(Page.Outlook outlook, boolean withFamilies) {
    StringBuilder out = new StringBuilder(wrapped(outlook.title()) + ":\n");
    outlook.advice().forEach(sentence -> out.append(paragraph(sentence)));
    Table families = outlook.families();
    if (withFamilies && families != null) {
      out.append('\n').append(wrapped(families.title())).append(":\n").append(of(families));
    }
    return out.append('\n').toString();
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
