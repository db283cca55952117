package org.bankbench.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bankbench.bench.measure.Run.RunProgress;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.render.TextReport;

/** A run's progress: one line that is rewritten on a terminal, a line for each group in a log. */
final class ProgressLine {
  private final PrintWriter err;
  private final boolean terminal = Terminal.isAttached();

  private String lastGroup = "";

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  void show(RunProgress progress) {
    String what = progress.isSimulating() ? "simulating" : describe(progress.points());
    String group = progress.generation() + what;
    if (!terminal && group.equals(lastGroup)) {
      return;
    }
    lastGroup = group;
    long seconds = Math.round(progress.secondsLeft());
    String line =
        String.format(
            Locale.ROOT,
            "%s%d:%02d left  %s",
            progress.isSimulating()
                ? ""
                : "[" + progress.generation() + "/" + progress.generations() + "] ",
            seconds / 60,
            seconds % 60,
            TextReport.oneLine(what));
    err.print(
        terminal
            ? Terminal.ERASE_LINE + line.substring(0, Math.min(line.length(), Terminal.WIDTH))
            : line + "\n");
    err.flush();
  }

  /** Prints a line that stays. */
  void say(String line) {
    clear();
    err.println(line);
    err.flush();
  }

  private static String describe(List<Point> points) {
    if (points.size() == 1) {
      return points.getFirst().describe();
    }
    return named(points, point -> point.subject().name(), "subject")
        + " in "
        + named(points, Point::scenario, "scenario");
  }

  private static String named(List<Point> points, Function<Point, String> name, String noun) {
    List<String> names = points.stream().map(name).distinct().toList();
    return names.size() == 1 ? names.getFirst() : Words.count(names.size(), noun);
  }

  void clear() {
    err.print(terminal ? Terminal.ERASE_LINE : "");
    err.flush();
  }
}
