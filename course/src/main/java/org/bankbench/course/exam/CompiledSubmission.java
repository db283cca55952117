package org.bankbench.course.exam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Materials;
import org.bankbench.toolkit.AwakeClock;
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
  /** Compiling gets at least this long, whatever the rubric's time limit. */
  private static final Duration LEAST_LIMIT = Duration.ofMinutes(6);

  /**
   * Compiles a folder and the {@code given} sources into a new folder beside it.
   *
   * @throws BadInputException if it does not compile
   * @throws IOException if the compiler itself fails, which says nothing of the code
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
    Thread compiler = Thread.ofPlatform().daemon().start(compiling);
    if (!new AwakeClock().await(Collections.max(List.of(limit, LEAST_LIMIT)), compiler::join)) {
      throw new IOException("the compiler did not finish in time");
    }
    try {
      UserBank bank = compiling.get();
      List<String> ours = new ArrayList<>(given);
      ours.add(bank.providerFile());
      return new CompiledSubmission(bank, ours);
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case BadInputException bad -> throw bad;
        case AmbiguousSolutionException unclear -> throw unclear;
        case IOException machine -> throw machine;
        case null, default ->
            throw new IOException("the compiler crashed (" + e.getMessage() + ")", e);
      }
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
