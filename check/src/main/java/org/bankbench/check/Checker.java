package org.bankbench.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.bankbench.api.BankProvider;
import org.bankbench.check.model.BankVerdict;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.worker.BankRunner;
import org.bankbench.check.worker.Verdict;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.UserBank;

/**
 * Checks banks. Every call to a bank is made in a child JVM, so whatever the bank does comes back
 * as a verdict. Thread-safe; interrupting a check kills its child.
 *
 * <p>The contract and progress layers and model checking choose their own interleavings: the same
 * bank and plan give the same result. The others depend on the scheduler, so they may find a fault
 * in one run and miss it in the next.
 */
public final class Checker {
  private final CheckPlan plan;
  private final BiConsumer<String, LayerResult> listener;

  /** Makes a checker that reports only through the verdicts that it returns. */
  public Checker(CheckPlan plan) {
    this(plan, (_, _) -> {});
  }

  /** Makes a checker that tells {@code listener} the bank's name and each result as it comes. */
  public Checker(CheckPlan plan, BiConsumer<String, LayerResult> listener) {
    this.plan = plan;
    this.listener = listener;
  }

  /**
   * Checks a provider's bank. The provider is made again in each child JVM, so it must be
   * registered or have a constructor without parameters.
   *
   * @throws org.bankbench.toolkit.BadInputException if neither holds
   */
  public BankVerdict check(BankProvider bank) throws InterruptedException {
    return verdictOf(BankRunner.of(bank, plan));
  }

  /** Checks a bank that {@link UserBank#prepare} has compiled. */
  public BankVerdict check(UserBank bank) throws InterruptedException {
    return verdictOf(BankRunner.of(bank, plan));
  }

  /**
   * Checks the bank in a Java or Kotlin file, a project folder or a jar. It may use the libraries
   * on this JVM's class path.
   *
   * @throws org.bankbench.toolkit.BadInputException if it does not compile or has no single bank
   */
  public BankVerdict check(Path bankFile) throws InterruptedException {
    try (TempFolder folder = TempFolder.create()) {
      return check(UserBank.prepare(bankFile, folder.path()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  private BankVerdict verdictOf(BankRunner runner) throws InterruptedException {
    String name = runner.subject().name();
    Verdict verdict = runner.verdict(result -> listener.accept(name, result));
    return new BankVerdict(name, plan.seed(), verdict.layers(), verdict.scope());
  }
}
