package org.bankbench.bench.suites.banks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bankbench.api.Availability;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Progress;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Workload;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.suites.banks.BankTrial.BankTrialFactory;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.userbank.UserBank;

/** Banks under a stream of operations, which JMH calls one by one. */
public final class BankSuite implements SuitePlanner, SuiteHarness {
  public static final String NAME = "banks";

  private final BankRegistry registry = BankRegistry.load();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> baseline() {
    return Optional.of("coarse");
  }

  @Override
  public Optional<String> reference() {
    return Optional.of("sequential");
  }

  @Override
  public Optional<String> packedTwin(String subject) {
    return Optional.of(subject + "-packed");
  }

  @Override
  public String family(Subject subject) {
    return registry
        .find(subject.implementation())
        .filter(_ -> subject.bankFile() == null)
        .map(bank -> bank.family().label())
        .orElse(subject.name());
  }

  @Override
  public Class<? extends Workload> workloadType() {
    return BankWorkload.class;
  }

  @Override
  public Setting<String> subjects() {
    return BankSettings.BANKS;
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return BankSettings.ALL;
  }

  @Override
  public List<Scenario> scenarios(Defaults defaults, Workspace workspace) {
    return new BankPlanner(defaults, workspace).scenarios();
  }

  @Override
  public boolean isConcurrent(Subject subject) {
    return registry
        .find(subject.implementation())
        .map(bank -> bank.progress() != Progress.SINGLE_THREADED)
        .orElse(true);
  }

  @Override
  public Optional<String> origin(Subject subject, Workspace workspace) {
    return Optional.ofNullable(subject.bankFile())
        .map(file -> userBank(file, workspace).selection().describe(subject.name()));
  }

  @Override
  public Availability availability(Point point, Workspace workspace) {
    UserFile file = point.subject().bankFile();
    boolean needsLedger = ((BankWorkload) point.workload()).needsLedger();
    if (file != null) {
      UserBank bank = userBank(file, workspace);
      return needsLedger && !bank.isLedger()
          ? Availability.unavailable("it lacks Ledger's getAmounts and update")
          : bank.availability();
    }
    return registry
        .find(point.subject().implementation())
        .map(needsLedger ? BankProvider::ledgerAvailability : BankProvider::availability)
        .orElse(Availability.unavailable("this build has no such bank"));
  }

  @Override
  public Optional<Class<?>> operationBenchmark() {
    return Optional.of(BankBenchmark.class);
  }

  @Override
  public TrialFactory trial(Point point, Results run, Workspace workspace) {
    UserFile file = point.subject().bankFile();
    List<Path> classPath = file == null ? List.of() : userBank(file, workspace).classPath();
    return new BankTrialFactory(
        point,
        run.plan().seed(),
        classPath.stream().map(Path::toString).toList(),
        ((BankWorkload) point.workload()).operations().prepare(workspace));
  }

  static UserBank userBank(UserFile file, Workspace workspace) {
    return workspace.prepared(
        file, UserBank.class, folder -> UserBank.prepare(file.unchangedCode(), folder));
  }
}
