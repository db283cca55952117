package org.bankbench.bench.report.render;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.report.charts.Table;
import org.bankbench.bench.report.charts.View;
import org.bankbench.bench.results.Dataset;

/** The findings and tables, for a pull request or a lab report. */
public final class MarkdownReport {
  private final StringBuilder out;

  private MarkdownReport(String title) {
    out = new StringBuilder("# bankbench " + title + "\n");
  }

  /** Returns the change of every point, with the warnings and the notes on the files. */
  public static String of(Comparison comparison, List<String> notes) {
    MarkdownReport report = new MarkdownReport("comparison");
    report.out.append("\n**").append(ChangeText.headline(comparison)).append("**\n");
    report.bullets("Warning: ", comparison.warnings());
    ChangeText.tables(comparison).forEach(report::table);
    report.bullets("Caveat: ", ChangeText.caveat(comparison).stream().toList());
    report.bullets("Note: ", notes);
    return report.out.toString();
  }

  public static String of(Page page) {
    MarkdownReport report = new MarkdownReport("report");
    report.bullets("", page.advice());
    if (page.ratios() != null) {
      // An indented block has no fence that a name could close. The rule ends the list above it.
      report
          .out
          .append("\n---\n\n")
          .append(RatioText.of(page.ratios()).indent(4).replaceAll("(?m) +$", ""));
    }
    for (Page.Outlook outlook : page.outlooks()) {
      report.heading(2, outlook.title());
      report.bullets("", outlook.advice());
      Optional.ofNullable(outlook.families()).ifPresent(report::table);
    }
    report.heading(2, "Findings");
    page.sources().forEach(source -> report.bullets("Note: ", source.notes()));
    for (Page.Section scenario : page.scenarios()) {
      report.heading(3, scenario.name());
      scenario.views().forEach(report::findings);
    }
    report.heading(2, "Tables");
    for (Page.Section scenario : page.scenarios()) {
      for (View view : scenario.views()) {
        report.heading(3, scenario.name() + (view.source().isEmpty() ? "" : ": " + view.source()));
        view.tables().forEach(report::table);
      }
    }
    page.outlooks().stream()
        .map(Page.Outlook::checks)
        .distinct()
        .filter(table -> !table.rows().isEmpty())
        .forEach(report::table);
    page.sources().forEach(report::facts);
    return report.out.toString();
  }

  private void findings(View view) {
    if (!view.source().isEmpty()) {
      heading(4, view.source());
    }
    view.findings()
        .verdicts()
        .forEach(verdict -> out.append("\n**").append(escape(verdict)).append("**\n"));
    bullets("", view.findings().evidence());
    bullets("Caveat: ", view.findings().caveats());
  }

  private void facts(Page.SourceInfo source) {
    heading(2, "About " + source.name());
    bullets(
        "",
        source.facts().entrySet().stream()
            .filter(fact -> !fact.getKey().equals(Dataset.COMMAND))
            .map(fact -> fact.getKey() + ": " + fact.getValue())
            .toList());
    bullets("", source.machineState().isEmpty() ? List.of() : List.of(source.machineState()));
    String command = source.facts().get(Dataset.COMMAND);
    if (command != null) {
      // An indented block has no fence that the command could close.
      out.append("\nTo repeat the run:\n\n").append(command.indent(4));
    }
  }

  private void heading(int level, String text) {
    out.append('\n').append("#".repeat(level)).append(' ').append(escape(text)).append('\n');
  }

  private void bullets(String prefix, List<String> items) {
    if (!items.isEmpty()) {
      out.append('\n');
      // A name at the very start could otherwise open a nested list.
      items.forEach(
          item ->
              out.append("- ")
                  .append(escape(prefix + item).replaceFirst("^(\\d*)([-+.)])", "$1\\\\$2"))
                  .append('\n'));
    }
  }

  private void table(Table table) {
    out.append('\n').append(escape(table.title())).append(":\n\n");
    row(table.headers().stream().map(header -> escape(header.text())).toList());
    row(table.headers().stream().map(header -> header.numeric() ? "--:" : "---").toList());
    table.rows().forEach(cells -> row(cells.stream().map(MarkdownReport::escape).toList()));
  }

  private void row(List<String> cells) {
    out.append(cells.stream().collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  private static String escape(String text) {
    return TextReport.oneLine(text)
        .replaceAll("[\\\\`*_\\[\\]|~#$]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
