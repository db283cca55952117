package org.bankbench.toolkit.userlock;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.compile.AmbiguousSolutionException;
import org.bankbench.toolkit.userbank.compile.ClassFiles;
import org.bankbench.toolkit.userbank.compile.UserClasses;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/**
 * The user's own lock, ready to load and to pass to {@link LockAdapter#factory}.
 *
 * @param name what results call it: {@code user:} and the simple name of its class
 * @param className the binary name of that class
 * @param classPath what to add to bankbench's class path to load it
 * @param opaque whether it uses native code, which a model checker cannot follow
 * @param selection the files that it was built from, and those passed over
 * @param furtherMethods its public methods that are never called, such as {@code tryLock()}
 */
public record UserLock(
    String name,
    String className,
    List<Path> classPath,
    boolean opaque,
    Selection selection,
    List<String> furtherMethods,
    boolean usesRtm) {
  public UserLock {
    classPath = List.copyOf(classPath);
    furtherMethods = List.copyOf(furtherMethods);
  }

  /** Prepares the only lock in a file, folder or jar that needs no library of its own. */
  public static UserLock prepare(Path input, Path workDir) {
    return prepare(UserInput.of(input), workDir);
  }

  /**
   * Compiles a Java or Kotlin file or a project folder, or reads classes, and finds the lock in it.
   * None of the user's code runs.
   *
   * @param workDir where to write; its subfolder {@code user-lock} is replaced
   * @throws BadInputException if the input cannot be read, does not compile or has no single lock
   */
  public static UserLock prepare(UserInput input, Path workDir) {
    try {
      UserClasses classes = UserClasses.of(input, SolutionKind.LOCK, workDir);
      LockSearch.LockClass lock = new LockSearch("" + input.path().getFileName()).findIn(classes);
      ClassFiles files = classes.filesFrom(lock.binaryName());
      return new UserLock(
          "user:" + lock.simpleName(),
          lock.binaryName(),
          classes.classPath(),
          files.opaque(),
          classes.selection(),
          lock.furtherMethods(),
          files.usesRtm());
    } catch (AmbiguousSolutionException e) {
      throw new BadInputException(e.getMessage() + ", or name the class with --class", e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot prepare " + input.path() + ": " + e.getMessage(), e);
    }
  }
}
