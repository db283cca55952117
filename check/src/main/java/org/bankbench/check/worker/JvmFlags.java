package org.bankbench.check.worker;

import java.util.List;
import java.util.stream.Stream;
import org.bankbench.check.lincheck.LinearizabilityCheck;
import org.bankbench.check.model.Depth;
import org.bankbench.simulator.Simulator;

/** The flags of the child JVMs that banks and locks have in common. */
public final class JvmFlags {
  /** In a JVM that lives for seconds, the optimising compiler only costs time. */
  public static final String C1_ONLY = "-XX:TieredStopAtLevel=1";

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

  public static final List<String> SIMULATOR =
      Stream.concat(Simulator.JVM_FLAGS.stream(), Stream.of(C1_ONLY)).toList();

  private JvmFlags() {}

  /**
   * Beyond {@code quick}, the model checker runs long enough for the optimising compiler to pay.
   */
  public static List<String> modelChecker(Depth depth) {
    return depth == Depth.QUICK ? lincheck(ONE_CPU, C1_ONLY) : lincheck(ONE_CPU);
  }

  static List<String> lincheck(String... more) {
    return Stream.concat(
            Stream.of(
                "-XX:+EnableDynamicAgentLoading",
                "-Djdk.attach.allowAttachSelf=true",
                "-Dlincheck.logFile=" + LinearizabilityCheck.LOG_FILE),
            Stream.of(more))
        .toList();
  }

  /** Returns the flags of each JVM in which jcstress runs. */
  static List<List<String>> compilerModes(Depth depth) {
    List<String> usual = List.of(PADDING);
    return switch (depth) {
      case QUICK -> List.of(usual);
      case STANDARD -> List.of(usual, SHUFFLING_C2);
      case THOROUGH ->
          List.of(usual, SHUFFLING_C2, List.of(PADDING, C1_ONLY), List.of(PADDING, "-Xint"));
    };
  }
}
