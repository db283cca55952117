package org.bankbench.stress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/**
 * Runs the tests briefly and judges them. jcstress alone would succeed when it skips a test, as it
 * does for want of cores, and would fail on the tests that are meant to.
 */
public final class StressRun {
  private static final String FORK_FLAGS =
      "--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow";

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
      Optional<String> problem = problem(test, own);
      System.out.printf("%s: %s (%d samples)%n", test, problem.orElse("ok"), samples(own));
      passed &= problem.isEmpty();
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
    if (samples(results) == 0) {
      return Optional.of("did not run");
    }
    boolean forbidden = results.stream().anyMatch(result -> !result.grading().isPassed);
    if (test.contains(".Broken")) {
      return forbidden ? Optional.empty() : Optional.of("missed the planted fault");
    }
    return forbidden ? Optional.of("showed a forbidden outcome") : Optional.empty();
  }

  private static long samples(List<TestResult> results) {
    return results.stream().mapToLong(TestResult::getTotalCount).sum();
  }
}
