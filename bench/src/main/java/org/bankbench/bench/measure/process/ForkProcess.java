package org.bankbench.bench.measure.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bankbench.bench.machine.KernelFiles;

/** A fork as the operating system sees it. */
public final class ForkProcess {
  /** Longer than two ticks of the clock that counts a process's CPU time. */
  private static final long CLOCK_PROBE_MILLIS = 25;

  private final ProcessHandle handle;
  private final Path proc;

  /** The JIT compiler's threads under {@code /proc}, as last listed; empty on other systems. */
  private List<Path> compilers = List.of();

  public ForkProcess(ProcessHandle handle) {
    this.handle = handle;
    proc = Path.of("/proc", String.valueOf(handle.pid()));
    findCompilers();
  }

  public long pid() {
    return handle.pid();
  }

  /** Lists the compiler threads anew, since the JVM starts more as its queue grows. */
  public void findCompilers() {
    try (Stream<Path> threads = Files.list(proc.resolve("task"))) {
      compilers =
          threads
              .filter(
                  thread ->
                      KernelFiles.text(thread.resolve("comm")).orElse("").contains("Compiler"))
              .toList();
    } catch (IOException | UncheckedIOException e) {
      compilers = List.of();
    }
  }

  /** Says whether a compiler thread is known to be running, or waiting for a CPU. */
  public boolean isCompiling() {
    return compilers.stream()
        .anyMatch(thread -> KernelFiles.text(thread.resolve("stat")).orElse("").contains(") R "));
  }

  /** Returns the processor time of the compiler threads so far; 0 if the system does not tell. */
  public long compilerNanos() {
    return compilers.stream()
        .map(thread -> KernelFiles.text(thread.resolve("schedstat")).orElse("0 "))
        .mapToLong(fields -> Long.parseLong(fields.split(" ", 2)[0]))
        .sum();
  }

  /** As {@link #isCompiling}; where threads cannot be seen, any use of the processor counts. */
  public boolean mayBeCompiling() throws InterruptedException {
    if (!compilers.isEmpty()) {
      return isCompiling();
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
