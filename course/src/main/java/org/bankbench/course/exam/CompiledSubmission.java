package org.bankbench.course.exam;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Materials;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.compile.AmbiguousSolutionException;
import org.bankbench.toolkit.userbank.sources.Source;

/**
 * The student's sources, compiled together with ours.
 *
 * @param ours the names of the source files that the student did not write
 */
record CompiledSubmission(UserBank bank, List<String> ours) {
  /**
   * Compiling gets at least this long, whatever the rubric's time limit, so that a busy machine
   * fails no student.
   */
  private static final Duration LEAST_LIMIT = Duration.ofMinutes(6);

  /**
   * Compiles a folder and the {@code given} sources into a new folder beside it.
   *
   * @throws BadInputException if it does not compile, for whatever reason
   * @throws AmbiguousSolutionException if it is unclear which class to judge
   */
  static CompiledSubmission from(Path sources, List<String> given, Duration limit)
      throws IOException, InterruptedException {
    List<Source> all = new ArrayList<>();
    try (Stream<Path> files = Files.walk(sources)) {
      files.filter(Files::isRegularFile).sorted().forEach(file -> all.add(read(file)));
    }
    given.forEach(name -> all.add(Source.of(name, Materials.source(name))));
    Path classes =
        Files.createTempDirectory(sources.toAbsolutePath().resolveSibling(""), "classes");
    FutureTask<UserBank> compiling =
        new FutureTask<>(() -> UserBank.compile("the submission", all, classes));
    Thread.ofPlatform().daemon().start(compiling);
    try {
      UserBank bank =
          compiling.get(Math.max(limit.toSeconds(), LEAST_LIMIT.toSeconds()), TimeUnit.SECONDS);
      List<String> ours = new ArrayList<>(given);
      ours.add(bank.providerFile());
      return new CompiledSubmission(bank, ours);
    } catch (TimeoutException e) {
      throw new BadInputException("the compiler did not finish in time; simplify the source", e);
    } catch (ExecutionException e) {
      throw switch (e.getCause()) {
        case BadInputException bad -> bad;
        case AmbiguousSolutionException unclear -> unclear;
        case IOException machine -> new UncheckedIOException(machine);
        case UncheckedIOException machine -> machine;
        case null, default ->
            new BadInputException("the compiler gave up (" + e.getMessage() + "); simplify it", e);
      };
    }
  }

  /** The folders are the grader's own, so no message names them. */
  private static Source read(Path file) {
    String name = file.getFileName().toString();
    try {
      return Source.read(name, file);
    } catch (BadInputException e) {
      throw new BadInputException(String.valueOf(e.getMessage()).replace(file.toString(), name), e);
    }
  }

  Path classes() {
    return bank.classPath().getFirst();
  }
}
