package org.bankbench.bench.measure.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bankbench.bench.machine.KernelFiles;

/** A fork as the operating system sees it. */
public final class ForkProcess {
  /** Longer than two ticks of the clock that counts a process's CPU time. */
  private static final long CLOCK_PROBE_MILLIS = 25;

  private final ProcessHandle handle;
  private final Path proc;
  private final CompilerThreads compilers;

  public ForkProcess(ProcessHandle handle) {
    this.handle = handle;
    proc = Path.of("/proc", String.valueOf(handle.pid()));
    compilers = new CompilerThreads(proc);
  }

  public long pid() {
    return handle.pid();
  }

  public boolean isAlive() {
    return handle.isAlive();
  }

  public CompilerThreads compilers() {
    return compilers;
  }

  /** Says whether the JIT compiler is busy; where it cannot be watched, whether any thread is. */
  public boolean mayBeCompiling() throws InterruptedException {
    if (compilers.areWatched()) {
      return compilers.areBusy();
    }
    Optional<Duration> before = handle.info().totalCpuDuration();
    Thread.sleep(CLOCK_PROBE_MILLIS);
    return !handle.info().totalCpuDuration().equals(before);
  }

  /** Returns the most memory that it has held so far, if the system tells. */
  public OptionalLong peakBytes() {
    return KernelFiles.bytes(proc.resolve("status"), "VmHWM");
  }

  public void kill() {
    kill(handle);
  }

  public static void kill(ProcessHandle process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
