package org.bankbench.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.bankbench.course.grading.Grade;
import org.jspecify.annotations.Nullable;

/** A line for each graded student and, on a terminal, a bar below them. */
final class CourseProgress implements AutoCloseable {
  private final PrintWriter err;
  private final int students;
  private final @Nullable ProgressBar bar;
  private int done;

  CourseProgress(PrintWriter err, int students) {
    this.err = err;
    this.students = students;
    bar =
        !Terminal.isAttached()
            ? null
            : new ProgressBarBuilder()
                .setTaskName("Grading")
                .setInitialMax(students)
                .setStyle(ProgressBarStyle.ASCII)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::replaceBar, Terminal.WIDTH))
                .build();
  }

  /** Shows a grade; {@code saved} says that the same work had been examined before. */
  void graded(Grade grade, boolean saved) {
    String line =
        "[%s/%s] %s: %s%s\n"
            .formatted(
                ++done, students, grade.student(), grade.headline(), saved ? " (as before)" : "");
    if (bar == null) {
      err.print(line);
      err.flush();
    } else {
      replaceBar(line);
      bar.step();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      replaceBar("");
    }
  }

  private void replaceBar(String text) {
    err.print(Terminal.ERASE_LINE + text);
    err.flush();
  }
}
