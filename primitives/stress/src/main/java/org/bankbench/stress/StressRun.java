package org.bankbench.stress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * Runs the tests briefly and judges them. jcstress alone would succeed when it skips a test, as it
 * does for want of cores, and would fail on the tests that are meant to. Each test then runs once
 * more, on virtual threads.
 */
public final class StressRun {
  private static final String FORK_FLAGS =
      "--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow";

  private static final Duration HANG_LIMIT = Duration.ofSeconds(30);

  private StressRun() {}

  /** Takes a regular expression for the tests, and the milliseconds that each one gets. */
  public static void main(String[] args) throws Exception {
    Options options = options(args[0], args[1]);
    JCStress jcstress = new JCStress(options);
    SortedSet<String> tests = jcstress.getTests();
    System.out.println("Tests named Broken* are meant to fail. The verdicts follow the run.");
    try {
      jcstress.run();
    } catch (AssertionError _) {
      // How jcstress reports a failed test. The verdicts below tell the intended ones apart.
    }

    Collection<TestResult> results = read(options.getResultFile());
    boolean passed = !tests.isEmpty();
    for (String test : tests) {
      List<TestResult> own = results.stream().filter(r -> r.getName().equals(test)).toList();
      passed &= report(test, "platform", problem(test, own), samples(own));
      VirtualThreadRun virtual = new VirtualThreadRun(TestList.getInfo(test));
      Optional<String> problem =
          virtual
              .run(Duration.ofMillis(Long.parseLong(args[1])), HANG_LIMIT)
              .or(() -> judge(test, virtual.samples(), virtual.sawForbiddenOutcome()));
      passed &= report(test, "virtual", problem, virtual.samples());
    }
    System.out.printf("%d tests matched %s: %s%n", tests.size(), args[0], passed ? "ok" : "FAILED");
    System.exit(passed ? 0 : 1);
  }

  /** One fork with the JVM's usual compilers for each test, in place of jcstress's dozens. */
  private static Options options(String tests, String millis) throws IOException {
    String[] arguments = {
      "-t",
      tests,
      "-time",
      millis,
      "-iters",
      "1",
      "-f",
      "1",
      "-fsm",
      "1",
      "-sc",
      "false",
      "-af",
      "NONE",
      "-jvmArgs",
      FORK_FLAGS
    };
    Options options = new Options(arguments);
    if (!options.parse()) {
      throw new IllegalArgumentException("jcstress refused " + List.of(arguments));
    }
    return options;
  }

  private static Collection<TestResult> read(String file)
      throws IOException, ClassNotFoundException {
    InProcessCollector results = new InProcessCollector();
    if (Files.exists(Path.of(file))) {
      DiskReadCollector reader = new DiskReadCollector(file, results);
      try {
        reader.dump();
      } finally {
        reader.close();
      }
    }
    return results.getTestResults();
  }

  private static Optional<String> problem(String test, List<TestResult> results) {
    for (TestResult result : results) {
      if (result.status() != Status.NORMAL) {
        return Optional.of("ended with " + result.status());
      }
    }
    boolean forbidden = results.stream().anyMatch(result -> !result.grading().isPassed);
    return judge(test, samples(results), forbidden);
  }

  private static Optional<String> judge(String test, long samples, boolean forbidden) {
    if (samples == 0) {
      return Optional.of("did not run");
    }
    if (test.contains(".Broken")) {
      return forbidden ? Optional.empty() : Optional.of("missed the planted fault");
    }
    return forbidden ? Optional.of("showed a forbidden outcome") : Optional.empty();
  }

  /** Prints a verdict, and says whether it is a pass. */
  private static boolean report(
      String test, String threads, Optional<String> problem, long samples) {
    System.out.printf(
        "%s, %s threads: %s (%d samples)%n", test, threads, problem.orElse("ok"), samples);
    return problem.isEmpty();
  }

  private static long samples(List<TestResult> results) {
    return results.stream().mapToLong(TestResult::getTotalCount).sum();
  }
}
