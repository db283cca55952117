package org.bankbench.check.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bankbench.check.harness.Excerpt;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.model.LayerResult;

/** Reads all that a child prints, so that it never blocks, and keeps only the end. Thread-safe. */
public final class ChildOutput {
  /** The count that says how much a layer has printed, if that was a megabyte or more. */
  public static final String DROPPED = "megabytes_of_output_dropped";

  private static final int KEPT_CHARS = 1 << 14;
  private static final int LINES_SHOWN = 20;

  /** How long to wait for the output of an ended child; a process it started may hold the pipe. */
  private static final Duration DRAIN_TIME = Duration.ofSeconds(10);

  private final Thread reader;

  // Guarded by this.
  private final StringBuilder end = new StringBuilder();
  private long length;

  ChildOutput(Process child) {
    reader = Thread.ofPlatform().daemon().name("output").start(() -> read(child));
  }

  /** Waits for the end of an ended child's output, and returns its last lines. */
  String lastLines() throws InterruptedException {
    reader.join(DRAIN_TIME);
    synchronized (this) {
      return String.join("\n", Excerpt.ofLines(end.toString().lines().toList(), LINES_SHOWN));
    }
  }

  /** Returns the result, with a remark if much was printed. */
  synchronized JobResult remarkOn(JobResult job) {
    long megabytes = length >> 20;
    if (megabytes == 0) {
      return job;
    }
    LayerResult result = job.layer();
    Map<String, Long> counts = new LinkedHashMap<>(result.counts());
    counts.put(DROPPED, megabytes);
    return new JobResult(
        LayerRunner.amended(result, result.status(), counts, result.note(), "remove the printing"),
        job.faults(),
        job.needsAnotherJob());
  }

  private void read(Process child) {
    try (Reader in = child.inputReader(UTF_8)) {
      char[] buffer = new char[KEPT_CHARS];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        add(buffer, read);
      }
    } catch (IOException e) {
      // The output only illustrates a verdict, and what has been read is kept.
    }
  }

  private synchronized void add(char[] text, int count) {
    length += count;
    end.append(text, 0, count);
    if (end.length() > 2 * KEPT_CHARS) {
      end.delete(0, end.length() - KEPT_CHARS);
    }
  }
}
