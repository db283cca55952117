package org.bankbench.cli;

import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.report.Report;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.toolkit.BadInputException;

/** Keeps the report of a run in progress up to date, between its groups. */
final class InterimReports {
  /** Many short groups must not spend their time on the page. */
  private static final long LEAST_NANOS_BETWEEN_PAGES = 10_000_000_000L;

  private final RunFolder run;
  private final ProgressLine progress;
  private long nextPage = System.nanoTime();
  private boolean announced;
  private boolean warned;

  InterimReports(RunFolder run, ProgressLine progress) {
    this.run = run;
    this.progress = progress;
  }

  /** A file that cannot be replaced, as when Excel has it open, is no reason to stop measuring. */
  void update(Results saved) {
    try {
      write(saved, run.path());
    } catch (BadInputException e) {
      if (!warned) {
        progress.say("The run goes on, but " + e.getMessage() + ".");
      }
      warned = true;
    }
  }

  private void write(Results saved, Path folder) {
    Analysis analysis = Analysis.rough(RunDataset.of(RunFolder.RESULTS_FILE, saved));
    boolean goesOn = !saved.forksLeft().isEmpty() || saved.secondsOfBudgetLeft() > 0;
    if (saved.groups().isEmpty() || !goesOn || System.nanoTime() - nextPage < 0) {
      Report.writePoints(analysis, folder);
      return;
    }
    new Report(List.of(analysis)).writeTo(folder);
    nextPage = System.nanoTime() + LEAST_NANOS_BETWEEN_PAGES;
    if (!announced) {
      announced = true;
      progress.say(
          "A first report, which improves with each generation: "
              + folder.resolve(Report.PAGE_FILE));
    }
  }
}
