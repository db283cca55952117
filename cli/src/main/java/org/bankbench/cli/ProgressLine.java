package org.bankbench.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import org.bankbench.bench.measure.Run;
import org.bankbench.bench.report.TextReport;

/** A run's progress: one line that is rewritten on a terminal, a line for each fork in a log. */
final class ProgressLine {
  private static final int TERMINAL_WIDTH = 79;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;

  @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again without a terminal.
  ProgressLine(PrintWriter err) {
    this.err = err;
    Console console = System.console();
    terminal = console != null && console.isTerminal();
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
            ? ERASE_LINE + line.substring(0, Math.min(line.length(), TERMINAL_WIDTH))
            : line + "\n");
    err.flush();
  }

  void clear() {
    err.print(terminal ? ERASE_LINE : "");
    err.flush();
  }
}
