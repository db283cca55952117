package org.bankbench.bench.measure.jmh;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.HarnessFailure;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.measure.fork.TurnProtocol;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.measure.process.CompilerThreads;
import org.bankbench.bench.measure.process.ForkFailure;
import org.bankbench.bench.measure.process.ForkFailure.FailureMode;
import org.bankbench.bench.measure.process.ForkProcess;
import org.bankbench.bench.measure.process.ForkTimeout;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.measure.process.TurnChannel;
import org.bankbench.bench.measure.schedule.ForkPlan;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;

/** One JVM, started by JMH, that takes a turn whenever it is told to. */
public final class JmhFork implements AutoCloseable {
  /** A slow subject may need this many times the guess for a round. */
  private static final int ROUND_MARGIN = 50;

  /** For starting and ending. Many JVMs start at once, and profilers work at the end. */
  private static final long LEAST_MILLIS_OUTSIDE_TURNS = 300_000;

  /** What a turn gave, and how long the JIT compiler ran beside it. */
  public record TurnResult(TurnProtocol.TurnReport report, long compilerNanos) {}

  public final ForkPlan plan;

  private final TurnChannel channel;
  private final Path inputFile;
  private final ForkOutput output = new ForkOutput();

  /** JMH's runner, on a thread of its own. It is done when the JVM has ended. */
  private final CompletableFuture<RunResult> runner = new CompletableFuture<>();

  private @Nullable ForkProcess process;
  private int turnsTaken;
  private boolean hasOwnThreads;

  JmhFork(ForkPlan plan, Options options, TurnChannel channel, Path inputFile) {
    this.plan = plan;
    this.channel = channel;
    this.inputFile = inputFile;

    Thread.ofPlatform().daemon().start(() -> runJmh(options));
    // JMH sets up some static state on the way to its first fork, and does so without a lock.
    CompletableFuture.anyOf(output.launched, runner).handle((_, _) -> true).join();
  }

  /**
   * Waits until the JVM has started. No code of the subject has run yet, so any failure but a kill
   * ends the run.
   */
  public void awaitStart() throws ForkFailure, InterruptedException {
    ForkTimeout limit = limit(LEAST_MILLIS_OUTSIDE_TURNS);
    try {
      long pid = channel.awaitHello(limit);
      process = new ForkProcess(ProcessHandle.of(pid).orElseThrow(EOFException::new));
      channel.awaitReady(limit);
    } catch (IOException e) {
      ForkFailure failure = explain(limit);
      if (failure.kind == FailureMode.KILLED) {
        throw failure;
      }
      String said = output.firstLines(2);
      throw JvmQuery.didNotStart(said.isEmpty() ? "it gave no reason" : said);
    }
  }

  public ForkProcess process() {
    return Objects.requireNonNull(process, "not started");
  }

  public boolean hasTurnsLeft() {
    return turnsTaken < plan.warmupTurns() + plan.laterTurns();
  }

  /** Returns once the fork is idle again or, after its last turn, has ended. */
  public TurnResult takeTurn(Point point, @Nullable Offer offer)
      throws ForkFailure, InterruptedException {
    Effort effort = point.effort();
    double rounds = ROUND_MARGIN * point.workload().roundSeconds(1);
    // A timed turn may take as long again to serve its queue.
    long millis =
        offer == null ? effort.iterationMillis() : 2 * TimeUnit.NANOSECONDS.toMillis(offer.nanos());
    ForkTimeout limit = limit(effort.timeoutMillis() + millis + (long) (rounds * 1e3));
    // Windows has no signals to tell a kill by. But while the fork waited, no worker ran.
    if (!hasOwnThreads && !process().isAlive()) {
      throw killed();
    }
    try {
      CompilerThreads compilers = process().compilers();
      long compiledBefore = compilers.nanos();
      TurnProtocol.TurnReport report = channel.takeTurn(plan.points().indexOf(point), offer, limit);
      compilers.findNew();
      long compiled = compilers.nanos() - compiledBefore;
      hasOwnThreads = report.ownThreads();
      turnsTaken += offer == null ? 1 : 0;
      if (hasTurnsLeft()) {
        channel.awaitReady(limit);
      } else {
        awaitResults(limit(Math.max(limit.millis, LEAST_MILLIS_OUTSIDE_TURNS)));
      }
      if (output.isFlooded()) {
        throw explain(limit);
      }
      return new TurnResult(report, compiled);
    } catch (IOException e) {
      throw explain(limit);
    }
  }

  /** Tells a fork that has turns to spare to end. */
  public void dismiss() {
    try {
      channel.end();
    } catch (IOException e) {
      // It has ended already, and what counts is whether its results are complete.
    }
  }

  /** Waits for the end of a fork that was dismissed. */
  public void finish() throws ForkFailure, InterruptedException {
    awaitResults(limit(plan.effort().timeoutMillis()));
  }

  private void awaitResults(ForkTimeout limit) throws ForkFailure, InterruptedException {
    awaitEnd(limit);
    if (iterations().size() < turnsTaken - plan.warmupTurns()) {
      throw explain(limit);
    }
  }

  /** Returns JMH's own results of the turns after the warm-up, in order. */
  public List<IterationResult> iterations() {
    return output.measured();
  }

  /** Returns JMH's result with all that profilers added; empty if the JVM did not end well. */
  public Optional<BenchmarkResult> result() {
    return runner.state() == Future.State.SUCCESS
        ? runner.resultNow().getBenchmarkResults().stream().findFirst()
        : Optional.empty();
  }

  /** Ends the JVM, if it still runs. */
  @Override
  public void close() {
    if (!runner.isDone()) {
      kill();
      // A process that the subject started and disowned could keep JMH reading its output.
      runner.handle((_, _) -> true).completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
    }
    channel.close();
  }

  private void runJmh(Options options) {
    try {
      runner.complete(new Runner(options, output).runSingle());
    } catch (RunnerException | RuntimeException | Error e) {
      runner.completeExceptionally(e);
    }
  }

  private ForkTimeout limit(long millis) {
    return new ForkTimeout(millis, () -> runner.isDone() || output.isFlooded());
  }

  private void awaitEnd(ForkTimeout limit) throws InterruptedException {
    do {
      try {
        runner.get(ForkTimeout.SLICE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException e) {
        // The loop's condition tells them apart.
      }
    } while (limit.spendSlice());
  }

  private void kill() {
    if (process != null) {
      process.kill();
      return;
    }
    ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains(inputFile + " "))
        .forEach(ForkProcess::kill);
  }

  /** Ends the JVM, and says what went wrong. A failure of the harness is thrown instead. */
  private ForkFailure explain(ForkTimeout limit) throws InterruptedException {
    boolean hung = limit.isSpent();
    if (!hung) {
      // The JVM is on its way out, and JMH will have the cause.
      awaitEnd(limit);
    }
    boolean endedWithoutUs = runner.isDone();
    close();
    if (output.isFlooded()) {
      return new ForkFailure(
          FailureMode.CRASH,
          "printed over " + ForkOutput.MOST_MEGABYTES + " MB; remove the printing");
    }
    if (hung) {
      return new ForkFailure(
          FailureMode.HANG,
          "finished no iteration in "
              + Words.duration(limit.millis / 1e3)
              + "; if it is only slow, start a new run with a larger --timeout");
    }
    List<Throwable> causes =
        runner.state() == Future.State.FAILED ? causes(runner.exceptionNow()).toList() : List.of();
    for (Throwable cause : causes) {
      if (cause instanceof HarnessFailure) {
        throw new BadInputException(String.valueOf(cause.getMessage()), cause);
      }
      if (cause instanceof WrongResult) {
        return new ForkFailure(FailureMode.WRONG_RESULT, String.valueOf(cause.getMessage()));
      }
    }
    if (endedWithoutUs && output.endedBySignal()) {
      return killed();
    }
    String said = output.firstLines(1);
    return new ForkFailure(
        FailureMode.CRASH, "its JVM exited or crashed" + (said.isEmpty() ? "" : ": " + said));
  }

  private static ForkFailure killed() {
    return new ForkFailure(FailureMode.KILLED, "was killed from outside");
  }

  private static Stream<Throwable> causes(Throwable thrown) {
    Stream<Throwable> below =
        Stream.concat(Stream.ofNullable(thrown.getCause()), Stream.of(thrown.getSuppressed()));
    return Stream.concat(Stream.of(thrown), below.flatMap(JmhFork::causes));
  }
}
