package org.bankbench.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.bankbench.bench.measure.Run;
import org.bankbench.bench.report.TextReport;

/** A run's progress: one line that is rewritten on a terminal, a line for each fork in a log. */
final class ProgressLine {
  private final PrintWriter err;
  private final boolean terminal = Terminal.isAttached();

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  void show(Run.Progress progress) {
    long seconds = Math.round(progress.secondsLeft());
    String line =
        String.format(
            Locale.ROOT,
            "[%d/%d] %d:%02d left  %s",
            progress.forksDone() + 1,
            progress.forks(),
            seconds / 60,
            seconds % 60,
            TextReport.oneLine(progress.point().describe()));
    err.print(
        terminal
            ? Terminal.ERASE_LINE + line.substring(0, Math.min(line.length(), Terminal.WIDTH))
            : line + "\n");
    err.flush();
  }

  void clear() {
    err.print(terminal ? Terminal.ERASE_LINE : "");
    err.flush();
  }
}
