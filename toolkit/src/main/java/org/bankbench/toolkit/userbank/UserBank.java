package org.bankbench.toolkit.userbank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.api.Availability;
import org.bankbench.api.Ledger;
import org.bankbench.rtm.Rtm;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.bank.BankClass;
import org.bankbench.toolkit.userbank.bank.BankSearch;
import org.bankbench.toolkit.userbank.bank.Registration;
import org.bankbench.toolkit.userbank.compile.AmbiguousSolutionException;
import org.bankbench.toolkit.userbank.compile.ClassFiles;
import org.bankbench.toolkit.userbank.compile.UserClasses;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userbank.sources.Source;

/**
 * The user's own bank, ready to load.
 *
 * @param name its name in the registry: {@code user:} and the simple name of its class
 * @param className the binary name of that class, which implements our interface once it is loaded
 *     from {@code classPath}
 * @param providerName the binary name of its provider
 * @param classPath what to add to bankbench's class path so that the registry finds it
 * @param availability fallback-only if it uses our RTM library on a machine that has no RTM
 * @param selection the files that it was built from, and those passed over
 * @param suppliedInterface whether the sources lacked their {@code Bank} interface, and got ours
 * @param furtherMethods its public methods that no check calls
 * @param isLedger whether the banks that its provider creates are {@link Ledger}s: the class
 *     implements that interface, or has its {@code getAmounts} and {@code update}
 */
public record UserBank(
    String name,
    String className,
    String providerName,
    List<Path> classPath,
    Availability availability,
    Selection selection,
    boolean suppliedInterface,
    List<String> furtherMethods,
    boolean isLedger,
    boolean usesRtm) {

  private static final String PREFIX = "user:";

  public UserBank {
    classPath = List.copyOf(classPath);
    furtherMethods = List.copyOf(furtherMethods);
  }

  /** Prepares the only bank in a file, folder or jar that needs no library of its own. */
  public static UserBank prepare(Path input, Path workDir) {
    return prepare(UserInput.of(input), workDir);
  }

  /**
   * Compiles a Java or Kotlin file or a project folder, or reads classes, and registers the bank in
   * it. None of the user's code runs.
   *
   * @param workDir where to write; its subfolder {@code user-bank} is replaced
   * @throws BadInputException if the input cannot be read, does not compile or has no single bank
   */
  public static UserBank prepare(UserInput input, Path workDir) {
    try {
      return register(UserClasses.of(input, SolutionKind.BANK, workDir));
    } catch (AmbiguousSolutionException e) {
      throw new BadInputException(e.getMessage() + ", or name the class with --class", e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot prepare " + input.path() + ": " + e.getMessage(), e);
    }
  }

  /**
   * Does the same for sources that have been chosen already.
   *
   * @param input what to call them in a message
   * @throws BadInputException if they do not compile or have no bank
   * @throws AmbiguousSolutionException if they have more than one
   */
  public static UserBank compile(String input, List<Source> sources, Path workDir)
      throws IOException {
    return register(UserClasses.of(input, sources, SolutionKind.BANK, workDir));
  }

  /**
   * Returns the files that {@link #prepare} builds a bank from. For a jar, that is the jar itself.
   */
  public static List<Path> filesOf(Path input) throws IOException {
    return UserClasses.filesOf(UserInput.of(input), SolutionKind.BANK);
  }

  /** Returns the name of the source file that was generated to register the bank. */
  public String providerFile() {
    return name.substring(PREFIX.length()) + Registration.PROVIDER_SUFFIX + ".java";
  }

  private static UserBank register(UserClasses classes) throws IOException {
    BankClass bank = new BankSearch().findIn(classes);
    String name = PREFIX + bank.simpleName();
    ClassFiles files = classes.filesFrom(bank.binaryName());
    Registration.write(name, bank, files, classes.classPath());
    Availability availability =
        files.usesRtm()
            ? Rtm.whyUnusable().map(Availability::fallbackOnly).orElse(Availability.AVAILABLE)
            : Availability.AVAILABLE;
    return new UserBank(
        name,
        bank.binaryName(),
        bank.providerName(),
        classes.classPath(),
        availability,
        classes.selection(),
        classes.suppliedInterface(),
        bank.furtherMethods(),
        bank.contract() == Ledger.class,
        files.usesRtm());
  }
}
