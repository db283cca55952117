package org.bankbench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.imports.Datasets;
import org.bankbench.bench.report.Report;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Builds the report from saved results, any table of threads and speed, or the results of JMH, hyperfine or Google Benchmark.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private ImportFlags importFlags;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Run folders, or other files of up to 64 MB; several are shown side by side, but JMH's files that differ only in thread count join into one curve.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Default: the run's own folder for one run, otherwise a new one under results/.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    ImportOptions options = importFlags.options();
    List<Path> files = paths.stream().map(Datasets::fileOf).distinct().toList();
    List<Dataset> datasets = Datasets.readJoined(files, options);
    Path home = files.getFirst().resolveSibling("");
    boolean oneRun =
        files.size() == 1
            && files.getFirst().endsWith(RunFolder.RESULTS_FILE)
            && datasets.getFirst().run() != null;
    Path folder = out != null ? out : oneRun ? home : RunFolder.freshPath();
    requireNothingLost(folder, files);
    if (files.size() == 1) {
      datasets =
          List.of(datasets.getFirst().renamed(String.valueOf(files.getFirst().getFileName())));
    }
    Report report = new Report(datasets.stream().map(Analysis::of).toList());
    report.writeTo(folder);
    command
        .commandLine()
        .getOut()
        .println(report.findings() + "Report: " + folder.resolve(Report.PAGE_FILE));
    return ExitCode.FINE;
  }

  private static void requireNothingLost(Path folder, List<Path> inputs) {
    boolean rebuilds =
        inputs.size() == 1 && isSame(inputs.getFirst(), folder.resolve(RunFolder.RESULTS_FILE));
    if (RunFolder.holdsResults(folder) && !rebuilds) {
      throw new BadInputException(
          folder + " holds another run and its report; choose another --out");
    }
    for (Path input : inputs) {
      if (Report.FILES.stream().anyMatch(name -> isSame(input, folder.resolve(name)))) {
        throw new BadInputException(
            "the report would overwrite its own input " + input + "; choose another --out");
      }
    }
    if (!rebuilds) {
      Report.requireNoForeignFiles(folder);
    }
  }

  private static boolean isSame(Path first, Path second) {
    try {
      return Files.exists(second) && Files.isSameFile(first, second);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
