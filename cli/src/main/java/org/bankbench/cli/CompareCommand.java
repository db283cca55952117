package org.bankbench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.imports.Datasets;
import org.bankbench.bench.report.render.MarkdownReport;
import org.bankbench.bench.report.render.TextReport;
import org.bankbench.bench.results.Dataset;
import org.bankbench.toolkit.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description =
        "Shows how each result changed between two runs; exits 1 if one got slower beyond both threshold and noise.")
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A run's folder, or any file that 'report' reads.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW", description = "The same, measured later.")
  private Path after = Path.of("");

  @Option(
      names = "--threshold",
      paramLabel = "PCT",
      description = "The smallest change that matters, in percent. Default: 5.")
  private double threshold = 5;

  @Option(names = "--json", description = "Print the changes as JSON.")
  private boolean json;

  @Option(names = "--markdown", description = "Print them as Markdown, for a pull request.")
  private boolean markdown;

  @Mixin private JUnitFile junit;

  @Mixin private ImportFlags importFlags;

  @Override
  public Integer call() {
    junit.begin("comparison");
    if (json && markdown) {
      throw new BadInputException("--json and --markdown both print; give one of them");
    }
    if (!(threshold >= 0 && threshold <= 100)) {
      throw new BadInputException(
          "--threshold: " + threshold + " is not valid; give a number from 0 to 100");
    }
    List<Dataset> files = Datasets.readEach(List.of(before, after), importFlags.options());
    Comparison comparison = Comparison.of(files.getFirst(), files.getLast(), threshold);
    PrintWriter out = command.commandLine().getOut();
    List<String> notes =
        files.stream()
            .filter(file -> file.run() == null)
            .flatMap(file -> file.notes().stream())
            .distinct()
            .toList();
    if (json) {
      out.println(CompareJson.of(comparison, threshold, notes));
    } else if (markdown) {
      out.print(MarkdownReport.of(comparison, notes));
    } else {
      out.print(TextReport.of(comparison));
      notes.forEach(note -> out.println("  Note: " + TextReport.oneLine(note)));
    }
    out.flush();
    junit.write(CompareXml.of(comparison));
    comparison
        .warnings()
        .forEach(
            warning ->
                command.commandLine().getErr().println("warning: " + TextReport.oneLine(warning)));
    return comparison.foundRegression() ? ExitCode.FAILED : ExitCode.FINE;
  }
}
