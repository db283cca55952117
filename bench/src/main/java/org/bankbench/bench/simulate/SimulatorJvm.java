package org.bankbench.bench.simulate;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bankbench.bench.measure.fork.SerialFile;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.simulate.fork.Job;
import org.bankbench.bench.simulate.fork.SimulatorMain;
import org.bankbench.simulator.Simulator;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.jspecify.annotations.Nullable;

/** A child JVM that runs jobs one after another, and is started anew if one ends it. */
final class SimulatorJvm implements AutoCloseable {
  private static final String OUT_OF_MEMORY = "OutOfMemoryError";
  private static final int MOST_OUTPUT = 2_000;

  /** A job has hung if it takes this many times the processor time that was expected. */
  private static final int PATIENCE = 20;

  /** Each subject's code is loaded anew and mostly calls hooks, so only those repay optimising. */
  private static final String DIRECTIVES =
      """
      [{match: ["org/bankbench/simulator/runtime/*.*", "jdk/internal/vm/*.*"], c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}, c1: {inline: "-org/bankbench/simulator/runtime/Hooks.*"}}]
      """;

  private final Path folder;
  private final long heapMegabytes;
  private @Nullable Child child;

  /** {@code events} gets {@link SimulatorMain#DONE} for each job, and at its end its last words. */
  private record Child(Process process, BlockingQueue<String> events) {
    double cpuSeconds() {
      return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
    }
  }

  SimulatorJvm(Path folder, long heapMegabytes) {
    this.folder = folder;
    this.heapMegabytes = heapMegabytes;
  }

  /**
   * Returns a point for each of the job's tasks.
   *
   * @throws BadInputException if the JVM ends for a reason that is not the subject's
   */
  List<SimulatedPoint> run(Job job, double expectedSeconds) throws InterruptedException {
    Path file = folder.resolve(SimulatorMain.JOB_FILE);
    SerialFile.write(file, job);
    if (child == null) {
      child = start();
    }
    Child running = child;
    double limit = running.cpuSeconds() + PATIENCE * expectedSeconds;
    try {
      running.process().getOutputStream().write('\n');
      running.process().getOutputStream().flush();
    } catch (IOException e) {
      // It has ended, and its last words follow.
    }
    String event;
    while ((event = running.events().poll(1, TimeUnit.SECONDS)) == null) {
      if (running.cpuSeconds() > limit) {
        return failed(job, PointStatus.TIMEOUT, "it loops without end inside the JDK's own code");
      }
    }
    if (event.equals(SimulatorMain.DONE)) {
      return List.of(SerialFile.read(file, SimulatedPoint[].class));
    }
    if (event.contains(OUT_OF_MEMORY)) {
      String note = "its simulation needs over " + heapMegabytes + " MB; choose smaller work";
      return failed(job, PointStatus.UNAVAILABLE, note);
    }
    throw new BadInputException(
        "the JVM that simulates ended with code %d%s; go on with --resume"
            .formatted(
                running.process().waitFor(),
                event.isBlank() ? "" : " (" + JvmQuery.firstLines(event, 2) + ")"));
  }

  @Override
  public void close() {
    if (child != null) {
      ChildJvm.kill(child.process());
      child = null;
    }
  }

  private List<SimulatedPoint> failed(Job job, PointStatus status, String note) {
    close();
    return job.tasks().stream().map(task -> task.failed(status, note)).toList();
  }

  private Child start() {
    Path directives = folder.resolve("directives.json");
    AtomicFiles.write(directives, DIRECTIVES);
    List<String> flags = new ArrayList<>(Simulator.JVM_FLAGS);
    flags.addAll(
        List.of(
            "-Xmx" + heapMegabytes + "m",
            "-Xms" + heapMegabytes + "m",
            // Simulating is mostly cache and TLB misses. Only Linux knows the second flag.
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:ErrorFile=" + folder.resolve("crash.log"),
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:CompilerDirectivesFile=" + directives));
    List<String> command = ChildJvm.command(flags, ChildJvm.classPath(), SimulatorMain.class);
    command.add(folder.toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    try {
      Child started = new Child(builder.start(), new LinkedBlockingQueue<>());
      Thread.ofPlatform().daemon().start(() -> listen(started));
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void listen(Child child) {
    StringBuilder words = new StringBuilder();
    try (BufferedReader output = child.process().inputReader()) {
      for (String line; (line = output.readLine()) != null; ) {
        if (line.equals(SimulatorMain.DONE)) {
          words.setLength(0);
          child.events().add(line);
        } else if (words.length() < MOST_OUTPUT || line.contains(OUT_OF_MEMORY)) {
          words.append(line).append('\n');
        }
      }
    } catch (IOException e) {
      // It was killed.
    }
    child.events().add(words.toString());
  }
}
