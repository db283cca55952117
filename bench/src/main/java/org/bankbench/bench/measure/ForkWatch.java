package org.bankbench.bench.measure;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Status;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.format.OutputFormat;

/**
 * Stands in for JMH's console. It shows nothing, and kills a fork that stops finishing iterations
 * or floods its output. JMH's own time-out only interrupts, which a deadlocked bank ignores.
 */
final class ForkWatch implements OutputFormat {
  private static final int MOST_OUTPUT_MEGABYTES = 16;
  private static final int KEPT_CHARACTERS = 8_192;
  private static final long POLL_MILLIS = 250;

  private final Duration patience;
  private final Thread watchdog = Thread.ofPlatform().daemon().unstarted(this::watch);

  // Guarded by this; JMH calls from several threads.
  private final List<IterationResult> warmups = new ArrayList<>();
  private final StringBuilder forkOutput = new StringBuilder();
  private long outputBytes;
  private long lastSignOfLife = System.nanoTime();
  private @Nullable ForkFailure verdict;

  ForkWatch(Duration patience) {
    this.patience = patience;
  }

  static void killForks() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }

  synchronized List<IterationResult> warmups() {
    return List.copyOf(warmups);
  }

  /** Returns why the fork was killed, if it was. */
  synchronized Optional<ForkFailure> verdict() {
    return Optional.ofNullable(verdict);
  }

  /** Returns the first thing that the fork itself printed; a crash explains itself there. */
  synchronized Optional<String> firstWords() {
    return forkOutput
        .toString()
        .lines()
        .map(line -> line.replace("#", "").strip())
        .filter(line -> !line.isEmpty())
        .findFirst();
  }

  void start() {
    watchdog.start();
  }

  private void watch() {
    try {
      while (true) {
        Thread.sleep(POLL_MILLIS);
        inspect();
      }
    } catch (InterruptedException e) {
      // The fork has ended.
    }
  }

  private synchronized void inspect() {
    if (verdict == null && System.nanoTime() - lastSignOfLife > patience.toNanos()) {
      String waited = Words.duration(patience.toMillis() / 1e3);
      stop(
          Status.TIMEOUT,
          "finished no iteration in "
              + waited
              + "; if it is only slow, start a new run with a larger --timeout");
    }
  }

  private void stop(Status status, String why) {
    verdict = new ForkFailure(status, why);
    killForks();
  }

  @Override
  public synchronized void iterationResult(
      BenchmarkParams benchmark, IterationParams params, int number, IterationResult data) {
    lastSignOfLife = System.nanoTime();
    if (params.getType() == IterationType.WARMUP) {
      warmups.add(data);
    }
  }

  @Override
  public synchronized void write(byte[] bytes) {
    outputBytes += bytes.length;
    if (forkOutput.length() < KEPT_CHARACTERS) {
      forkOutput.append(new String(bytes, Charset.defaultCharset()));
    }
    if (verdict == null && outputBytes > MOST_OUTPUT_MEGABYTES << 20) {
      stop(Status.INVALID, "printed over " + MOST_OUTPUT_MEGABYTES + " MB; remove the printing");
    }
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte});
  }

  @Override
  public void close() {
    watchdog.interrupt();
  }

  @Override
  public void iteration(BenchmarkParams benchmark, IterationParams params, int number) {}

  @Override
  public void startBenchmark(BenchmarkParams benchmark) {}

  @Override
  public void endBenchmark(BenchmarkResult result) {}

  @Override
  public void startRun() {}

  @Override
  public void endRun(Collection<RunResult> results) {}

  @Override
  public void print(String text) {}

  @Override
  public void println(String text) {}

  @Override
  public void verbosePrintln(String text) {}

  @Override
  public void flush() {}
}
