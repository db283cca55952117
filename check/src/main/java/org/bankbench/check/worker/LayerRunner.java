package org.bankbench.check.worker;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.check.contract.DistinctFailures;
import org.bankbench.check.harness.CustomCheck;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Job.Technique;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.lincheck.LinearizabilityCheck;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Status;

/**
 * Runs the layers on one bank. It knows which child JVMs, with which flags, make up each, and it
 * passes on to every later layer what the contract layer has found. Not thread-safe.
 */
public final class LayerRunner {
  /** In a JVM that lives for seconds, the optimising compiler only costs time. */
  static final String C1_ONLY = "-XX:TieredStopAtLevel=1";

  private static final List<String> LINCHECK =
      List.of(
          "-XX:+EnableDynamicAgentLoading",
          "-Djdk.attach.allowAttachSelf=true",
          "-Dlincheck.logFile=" + LinearizabilityCheck.LOG_FILE);

  /**
   * The model checker runs one thread at a time. Told of more CPUs, its other threads spin, which
   * on a loaded machine starves the one that should run.
   */
  private static final String ONE_CPU = "-XX:ActiveProcessorCount=1";

  /** jcstress pads its results with {@code @Contended}. */
  private static final String PADDING = "-XX:-RestrictContended";

  private static final List<String> SHUFFLING_C2 =
      List.of(
          PADDING,
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+StressLCM",
          "-XX:+StressGCM",
          "-XX:+StressIGVN",
          "-XX:+StressCCP");

  private final String bank;
  private final List<Path> classPath;
  private final CheckPlan plan;
  private KnownFaults faults;

  public LayerRunner(String bank, List<Path> classPath, CheckPlan plan) {
    this(bank, classPath, plan, KnownFaults.NONE);
  }

  private LayerRunner(String bank, List<Path> classPath, CheckPlan plan, KnownFaults faults) {
    this.bank = bank;
    this.classPath = classPath;
    this.plan = plan;
    this.faults = faults;
  }

  /** Returns a runner that knows what this one does, and also demands a requirement. */
  public LayerRunner requiring(Requirement requirement) {
    return new LayerRunner(bank, classPath, plan.withRequirements(Set.of(requirement)), faults);
  }

  /** Returns what the child JVMs get after this JVM's class path. */
  public List<Path> classPath() {
    return classPath;
  }

  /** Says whether the contract layer, as far as it has run, leaves any concurrency to judge. */
  public boolean ordinaryCallsWork() {
    return faults.allowsOrdinaryCalls();
  }

  public LayerResult run(Layer layer, ExecutionPath path) throws InterruptedException {
    return switch (layer) {
      case CONTRACT -> contract(path);
      case PROGRESS -> run(Technique.STOPPED_THREAD, path, List.of(C1_ONLY)).layer();
      case LINEARIZABILITY -> namingFaults(linearizability(path));
      case STRESS -> namingFaults(run(Technique.STRESS, path, List.of()).layer());
      case MEMORY_MODEL -> namingFaults(memoryModel(path));
    };
  }

  public LayerResult run(Class<? extends CustomCheck> check) throws InterruptedException {
    List<String> flags = List.of("-D" + CustomCheck.PROPERTY + "=" + check.getName());
    return run(Technique.CUSTOM, ExecutionPath.DEFAULT, flags).layer();
  }

  private JobResult run(Technique technique, ExecutionPath path, List<String> flags)
      throws InterruptedException {
    return JobLauncher.run(Job.of(bank, technique, path, plan, faults), classPath, flags);
  }

  /** Each job but the last has found a new fault, and there are only so many kinds of call. */
  private LayerResult contract(ExecutionPath path) throws InterruptedException {
    KnownFaults found = KnownFaults.NONE;
    DistinctFailures distinct = new DistinctFailures();
    JobResult job;
    do {
      job =
          JobLauncher.run(
              Job.of(bank, Technique.CONTRACT, path, plan, found), classPath, List.of(C1_ONLY));
      found = found.plus(job.faults());
      distinct.add(job);
    } while (job.needsAnotherJob());
    faults = faults.plus(found.all());
    List<Failure> failures = distinct.list();
    LayerResult last = job.layer();
    return failures.isEmpty()
        ? last
        : new LayerResult(
            last.layer(),
            path,
            Status.FAILED,
            last.counts(),
            last.note(),
            failures.getFirst(),
            failures.subList(1, failures.size()));
  }

  private LayerResult linearizability(ExecutionPath path) throws InterruptedException {
    JobResult job = run(Technique.MODEL_CHECKING, path, modelCheckerFlags(plan.depth()));
    LayerResult model = job.layer();
    if (!job.needsAnotherJob()) {
      return model;
    }
    LayerResult stress = run(Technique.LINCHECK_STRESS, path, lincheckFlags(C1_ONLY)).layer();
    // Stress mode stands in fully only for a bank that was never meant for the model checker.
    Status status =
        stress.status() == Status.PASSED && model.status() == Status.INCOMPLETE
            ? Status.INCOMPLETE
            : stress.status();
    return new LayerResult(
        stress.layer(),
        path,
        status,
        stress.counts(),
        joined("stress mode, as " + model.note(), stress.note()),
        stress.failure());
  }

  /**
   * Beyond {@code quick}, the model checker runs long enough for the optimising compiler to pay.
   */
  static List<String> modelCheckerFlags(Depth depth) {
    return depth == Depth.QUICK ? lincheckFlags(ONE_CPU, C1_ONLY) : lincheckFlags(ONE_CPU);
  }

  private static List<String> lincheckFlags(String... more) {
    return Stream.concat(LINCHECK.stream(), Stream.of(more)).toList();
  }

  private LayerResult namingFaults(LayerResult result) {
    String known = faults.describe();
    return known.isEmpty()
        ? result
        : amended(
            result,
            result.counts(),
            result.note(),
            "not judged again, as the contract fails there: " + known);
  }

  private LayerResult memoryModel(ExecutionPath path) throws InterruptedException {
    return inEachCompilerMode(plan.depth(), flags -> run(Technique.JCSTRESS, path, flags).layer());
  }

  /** A job that is run with each of several sets of JVM flags. */
  interface RepeatedJob {
    LayerResult run(List<String> jvmFlags) throws InterruptedException;
  }

  static LayerResult inEachCompilerMode(Depth depth, RepeatedJob job) throws InterruptedException {
    List<String> usual = List.of(PADDING);
    List<List<String>> forks =
        switch (depth) {
          case QUICK -> List.of(usual);
          case STANDARD -> List.of(usual, SHUFFLING_C2);
          case THOROUGH ->
              List.of(usual, SHUFFLING_C2, List.of(PADDING, C1_ONLY), List.of(PADDING, "-Xint"));
        };
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int fork = 1; ; fork++) {
      LayerResult result = job.run(forks.get(fork - 1));
      result.counts().forEach((name, count) -> counts.merge(name, count, Long::sum));
      if (result.status() != Status.PASSED || fork == forks.size()) {
        return amended(result, counts, result.note(), fork > 1 ? fork + " compiler modes" : "");
      }
    }
  }

  private static LayerResult amended(
      LayerResult result, Map<String, Long> counts, String... notes) {
    return new LayerResult(
        result.layer(), result.path(), result.status(), counts, joined(notes), result.failure());
  }

  private static String joined(String... notes) {
    return Stream.of(notes).filter(it -> !it.isEmpty()).collect(Collectors.joining("; "));
  }
}
