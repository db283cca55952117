package org.bankbench.bench.measure.jmh;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.bankbench.bench.measure.process.JvmQuery;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.format.OutputFormat;

/** Stands in for JMH's console. It shows nothing, and keeps the start of what the fork prints. */
final class ForkOutput implements OutputFormat {
  static final int MOST_MEGABYTES = 16;

  private static final int KEPT_CHARACTERS = 8_192;

  /** JMH's words for an end by SIGHUP, SIGINT, SIGKILL or SIGTERM. A crash has other codes. */
  private static final Pattern SIGNALLED =
      Pattern.compile("<forked VM failed with exit code (129|130|137|143)>");

  /** Done once JMH has prepared the fork's command. */
  final CompletableFuture<Boolean> launched = new CompletableFuture<>();

  // Guarded by this; JMH calls from several threads.
  private final StringBuilder kept = new StringBuilder();
  private final List<IterationResult> measured = new ArrayList<>();
  private long bytesPrinted;
  private boolean signalled;

  synchronized String firstLines(int most) {
    return JvmQuery.firstLines(kept.toString(), most);
  }

  synchronized boolean endedBySignal() {
    return signalled;
  }

  synchronized boolean isFlooded() {
    return bytesPrinted > MOST_MEGABYTES << 20;
  }

  /** Returns JMH's own results of the iterations that count, in order. */
  synchronized List<IterationResult> measured() {
    return List.copyOf(measured);
  }

  @Override
  public synchronized void iterationResult(
      BenchmarkParams benchmark, IterationParams params, int number, IterationResult data) {
    if (params.getType() == IterationType.MEASUREMENT) {
      measured.add(data);
    }
  }

  @Override
  public synchronized void write(byte[] bytes) {
    bytesPrinted += bytes.length;
    if (kept.length() < KEPT_CHARACTERS) {
      kept.append(new String(bytes, Charset.defaultCharset()));
    }
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte});
  }

  @Override
  public void close() {}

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
  public synchronized void println(String text) {
    signalled |= SIGNALLED.matcher(text).matches();
    if (text.startsWith("# Fork:")) {
      launched.complete(true);
    }
  }

  @Override
  public void verbosePrintln(String text) {}

  @Override
  public void flush() {}
}
