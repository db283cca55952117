package org.bankbench.bench.measure.process;

import java.util.ArrayList;
import java.util.List;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.results.Jvm;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.JvmEnvironment;

/** The JVM flags of forks. No flag depends on the subject. */
public final class ForkFlags {
  private static final long LEAST_HEAP_MEGABYTES = 1_024;

  /** What every fork takes from the start, since its pages are touched at once. */
  public static final long INITIAL_HEAP_MEGABYTES = 256;

  private ForkFlags() {}

  /** Returns the flags that all forks of a plan share. */
  public static List<String> common(Plan plan) {
    double largest = plan.points().stream().mapToDouble(Point::heapBytes).max().orElse(0);
    long heap = Math.max(LEAST_HEAP_MEGABYTES, (long) Math.ceil(largest / (1 << 20)));
    return List.of(
        "-Xmx" + heap + "m",
        "-Xms" + INITIAL_HEAP_MEGABYTES + "m",
        // Page faults abort transactions; this keeps them out of the iterations.
        "-XX:+AlwaysPreTouch",
        // Otherwise the compiler drops its queue in the pause that is meant for it to catch up.
        "-XX:TieredCompileTaskTimeout=10000",
        // A JVM that lives on without heap would only hang until its timeout.
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:-UsePerfData");
  }

  public static List<String> of(List<String> common, Point point) {
    List<String> flags = new ArrayList<>(ChildJvm.flags());
    flags.addAll(common);
    if (point.threading().kind() == ThreadKind.VIRTUAL) {
      flags.add("-Djdk.virtualThreadScheduler.parallelism=" + point.threading().carriers());
      flags.add("-Djdk.virtualThreadScheduler.maxPoolSize=" + point.threading().carriers());
    }
    flags.addAll(point.effort().jvmFlags());
    return flags;
  }

  /** Returns the JVM of a new run, with the flags that the environment adds to ours. */
  public static Jvm jvm(List<String> common) throws InterruptedException {
    if (JvmEnvironment.variablesSet().isEmpty()) {
      return Jvm.current(common, List.of());
    }
    List<String> inherited = new ArrayList<>(JvmQuery.ask(common, JvmQuery.Flags.class));
    common.forEach(inherited::remove);
    return Jvm.current(common, inherited.stream().map(JvmEnvironment::withoutSecrets).toList());
  }
}
