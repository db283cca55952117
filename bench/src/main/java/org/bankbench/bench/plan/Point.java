package org.bankbench.bench.plan;

import java.io.Serializable;
import java.util.stream.Stream;

/**
 * One subject in one scenario at one thread count: a row of the results.
 *
 * @param threads not counting auditors; for a channel, its receivers
 */
public record Point(
    String scenario,
    Workload workload,
    Subject subject,
    int threads,
    Threading threading,
    Effort effort)
    implements Serializable {

  private static final double BYTES_PER_THREAD = 8_192;

  /** Returns all the threads that it runs: {@code threads}, and any auditors. */
  public int workers() {
    return threads + workload.auditors();
  }

  public Point withThreads(int count) {
    return new Point(scenario, workload, subject, count, threading, effort);
  }

  /**
   * Returns how many turns at full speed have each call timed. A mix gets one unasked, for its
   * operations' shares of the time.
   */
  public int timedTurnsAtFullSpeed() {
    boolean mixed = workload.kinds().size() > 1 && workload.auditors() == 0;
    return effort.latency() ? effort.iterations() : mixed && effort.load() == null ? 1 : 0;
  }

  public boolean hasTimedTurns() {
    return effort.load() != null || timedTurnsAtFullSpeed() > 0;
  }

  /** Returns a guess at how long one iteration takes. */
  public double iterationSeconds(int cpus) {
    int running = Math.min(threads, threading.parallelism(cpus));
    return Math.max(effort.iterationMillis() / 1e3, workload.roundSeconds(running));
  }

  /** Returns a generous guess at the heap that a fork needs. */
  public double heapBytes() {
    return workload.bytes(threads) + workers() * BYTES_PER_THREAD;
  }

  /** Says whether both have the same work, threading, profilers and JVM flags. */
  public boolean hasConditionsOf(Point other) {
    return workload.equals(other.workload)
        && threading.equals(other.threading)
        && effort.profilers().equals(other.effort.profilers())
        && effort.jvmFlags().equals(other.effort.jvmFlags());
  }

  /** Returns the user's files that the point depends on. */
  public Stream<UserFile> userFiles() {
    return Stream.concat(Stream.ofNullable(subject.bankFile()), workload.userFiles());
  }

  /** Returns the point as progress lines and messages name it. */
  public String describe() {
    return "%s, %s, %s".formatted(subject.name(), scenario, Words.count(threads, "thread"));
  }
}
