package org.bankbench.bench.machine;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A thread as Linux shows it, in a folder under {@code /proc}. It may end at any time. */
public record OsThread(File folder) {
  private static final int LONGEST_LINE = 64;

  /** Whichever thread asks. */
  public static final OsThread CURRENT = new OsThread(new File("/proc/thread-self"));

  /**
   * A thread's life so far.
   *
   * @param waitedNanos the time for which it could run and had no CPU; parking is not counted
   * @param timeSlices how often it was put on a CPU
   */
  public record Times(long ranNanos, long waitedNanos, long timeSlices) {}

  /** Returns the threads of the process that has this folder; none on other systems. */
  public static List<OsThread> allOf(Path process) {
    File[] folders = process.resolve("task").toFile().listFiles();
    List<OsThread> threads = new ArrayList<>();
    for (File folder : folders == null ? new File[0] : folders) {
      threads.add(new OsThread(folder));
    }
    return threads;
  }

  /**
   * Returns its name in 15 characters. JDK 25 cuts a longer one at the end, and later JDKs in the
   * middle, as in {@code C2 Comp..hread0}, so only the first seven can be relied on.
   */
  public String name() {
    return read("comm");
  }

  /** Says whether it is running, or waiting for a CPU. */
  public boolean isRunnable() {
    return read("stat").contains(") R ");
  }

  /** Returns its times; empty if it has ended, or the kernel keeps none and so shows zeros. */
  public Optional<Times> times() {
    // Forks call this around every turn. Strings would give their JIT compiler work to do there.
    byte[] line = new byte[LONGEST_LINE];
    try (var in = new FileInputStream(new File(folder, "schedstat"))) {
      long[] fields = new long[3];
      for (int at = 0, field = 0, end = in.read(line); at < end && field < fields.length; at++) {
        if (line[at] < '0') {
          field++;
        } else {
          fields[field] = 10 * fields[field] + line[at] - '0';
        }
      }
      return fields[2] == 0
          ? Optional.empty()
          : Optional.of(new Times(fields[0], fields[1], fields[2]));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private String read(String file) {
    return KernelFiles.text(folder.toPath().resolve(file)).orElse("");
  }
}
