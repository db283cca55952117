package org.bankbench.bench.suites.banks;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.bankbench.api.Availability;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Request;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;

/**
 * The point that {@code run} would plan, with its bank, tellers and audit, for another instrument
 * to time. {@code benchmarks.jar} gives it to plain JMH.
 */
public final class UntimedTrial {
  private final BankTrial trial;
  private final Availability availability;

  /**
   * Takes the values of the options with these names; {@code legs} counts only for {@code batch}.
   *
   * @throws BadInputException if {@code run} would refuse them, or the bank cannot do the work
   */
  public UntimedTrial(
      String bank, String workload, String accounts, String localWork, String legs, int threads) {
    Settings settings =
        Settings.NONE
            .with(BankSettings.BANKS, List.of(bank))
            .with(BankSettings.WORKLOAD, List.of(workload))
            .with(BankSettings.ACCOUNTS, List.of(accounts))
            .with(BankSettings.LOCAL_WORK, List.of(localWork))
            .with(CommonSettings.THREADS, List.of(String.valueOf(threads)));
    if (settings.get(BankSettings.WORKLOAD) == NamedWorkload.BATCH) {
      settings = settings.with(BankSettings.LEGS, List.of(legs));
    }
    BankSuite suite = new BankSuite();
    try (Workspace workspace = new Workspace()) {
      Plan plan =
          new Planner(Host.current(), workspace).plan(List.of(new Request(suite, settings, "")));
      if (plan.points().size() > 1) {
        throw new BadInputException("a trial has one bank and one workload; list them by name");
      }
      Point point = plan.points().getFirst();
      availability = suite.availability(point, workspace);
      if (!PointStatus.of(availability).scored()) {
        throw new BadInputException(bank + " cannot run this: " + availability.reason());
      }
      trial =
          (BankTrial) new BankTrial.BankTrialFactory(point, plan.seed(), List.of(), "").create();
    }
  }

  /** Says why the bank runs without its hardware transactions, if it does. */
  public Optional<String> fallback() {
    return Optional.of(availability.reason())
        .filter(_ -> PointStatus.of(availability) != PointStatus.OK);
  }

  /** Returns what makes one worker's next call. That worker must be the one to ask. */
  public LongSupplier teller(int worker) {
    return Objects.requireNonNull(trial.teller(worker))::operate;
  }

  /** Throws if the money is not where the tellers put it. No teller may be at work. */
  public void audit() {
    var _ = trial.finishTurn();
  }
}
