package org.bankbench.bench.measure.process;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bankbench.bench.machine.OsThread;

/** The threads of a fork's JIT compiler. They come and go as its queue grows and shrinks. */
public final class CompilerThreads {
  private static final Pattern NAME = Pattern.compile("C[12] Comp|JVMCI|JIT Compil");

  private final Path process;
  private final Set<OsThread> seen = new HashSet<>();

  /** The last known processor time of each compiler thread, those that have ended included. */
  private final Map<OsThread, Long> ranNanos = new HashMap<>();

  /** Takes the process's folder under {@code /proc}, which only Linux has. */
  CompilerThreads(Path process) {
    this.process = process;
    findNew();
  }

  /** Says whether there has ever been a thread to watch, with times to read. */
  public boolean areWatched() {
    return !ranNanos.isEmpty();
  }

  /** Says whether one is known to be running, or waiting for a CPU. */
  public boolean areBusy() {
    return ranNanos.keySet().stream().anyMatch(OsThread::isRunnable);
  }

  /** Returns their processor time so far, which never falls. */
  public long nanos() {
    ranNanos.replaceAll(
        (thread, last) -> thread.times().map(OsThread.Times::ranNanos).orElse(last));
    return ranNanos.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Looks for threads that have begun since the last look. */
  public void findNew() {
    for (OsThread thread : OsThread.allOf(process)) {
      // Until a thread has run, it has no times and bears the name of its creator.
      if (!seen.contains(thread) && thread.times().isPresent()) {
        seen.add(thread);
        if (NAME.matcher(thread.name()).lookingAt()) {
          ranNanos.put(thread, 0L);
        }
      }
    }
  }
}
