package org.bankbench.check.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.AwakeClock;

/** A job in progress: it keeps count of what ran, and of what was found. Thread-safe. */
public abstract class JobContext {
  private final Job job;
  private final AwakeClock clock = new AwakeClock();

  // Guarded by this.
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private Status status = Status.PASSED;
  private String note = "";
  private boolean needsAnotherJob;

  protected JobContext(Job job) {
    this.job = job;
  }

  public final Job job() {
    return job;
  }

  /** Returns the clock by which the job's time limit runs. */
  public final AwakeClock clock() {
    return clock;
  }

  /** Tells the parent that this JVM cannot finish the layer, but a new one can go on with it. */
  public final synchronized void askForAnotherJob() {
    needsAnotherJob = true;
  }

  public final synchronized void count(String what, long howMany) {
    counts.merge(what, howMany, Long::sum);
  }

  /** Adds to what is said about how the layer ran. */
  public final synchronized void note(String text) {
    note = note.isEmpty() ? text : note + "; " + text;
  }

  /** Records that the layer has not passed, but is {@code SKIPPED} or {@code INCOMPLETE}. */
  public final synchronized void fallShort(Status how, String why) {
    status = how;
    note(why);
  }

  /**
   * Says whether to stop early, and if so marks the layer incomplete. A layer that is merely slow
   * must end by itself, before the time limit turns it into a failure.
   */
  public final synchronized boolean outOfTime() {
    boolean late = clock.elapsed().compareTo(job.timeLimit().dividedBy(2)) > 0;
    if (late) {
      withholdPass("stopped at half the time limit");
    }
    return late;
  }

  /** Records a counterexample. */
  public final synchronized void fail(Failure failure) {
    failures.add(failure);
  }

  /** Returns what has been found. */
  public synchronized JobResult finish() {
    var layer =
        new LayerResult(
            job.technique().layer(),
            job.path(),
            failures.isEmpty() ? status : Status.FAILED,
            counts,
            note,
            failures.isEmpty() ? null : failures.getFirst(),
            failures.stream().skip(1).toList());
    return new JobResult(layer, List.of(), needsAnotherJob);
  }

  /** Makes a layer incomplete, unless there is more to say against it already. */
  protected final synchronized void withholdPass(String why) {
    if (status == Status.PASSED && failures.isEmpty()) {
      fallShort(Status.INCOMPLETE, why);
    }
  }
}
