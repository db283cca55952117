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
import org.bankbench.course.assignment.Materials;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.UserBank;

/**
 * The student's sources, compiled together with ours.
 *
 * @param ours the names of the source files that the student did not write
 */
record Compiled(UserBank bank, List<String> ours) {
  /**
   * Compiles a folder into a new one beside it, adding the {@code given} sources meanwhile.
   *
   * @throws BadInputException if it does not compile, for whatever reason
   */
  static Compiled from(Path sources, List<String> given, Duration limit)
      throws IOException, InterruptedException {
    for (String name : given) {
      Files.writeString(sources.resolve(name), Materials.source(name));
    }
    Path classes =
        Files.createTempDirectory(sources.toAbsolutePath().resolveSibling(""), "classes");
    FutureTask<UserBank> compiling = new FutureTask<>(() -> UserBank.prepare(sources, classes));
    Thread.ofPlatform().daemon().start(compiling);
    try {
      UserBank bank = compiling.get(limit.toSeconds(), TimeUnit.SECONDS);
      List<String> ours = new ArrayList<>(given);
      ours.add(bank.providerFile());
      return new Compiled(bank, ours);
    } catch (TimeoutException e) {
      throw new BadInputException("the compiler did not finish in time; simplify the source", e);
    } catch (ExecutionException e) {
      throw switch (e.getCause()) {
        case BadInputException bad -> bad;
        case UncheckedIOException machine -> machine;
        case null, default ->
            new BadInputException("the compiler gave up (" + e.getMessage() + "); simplify it", e);
      };
    } finally {
      for (String name : given) {
        Files.delete(sources.resolve(name));
      }
    }
  }

  Path classes() {
    return bank.classPath().getFirst();
  }
}
