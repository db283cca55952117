package org.bankbench.bench.suites.locks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bankbench.bench.config.ConfigNode;
import org.bankbench.bench.config.Configuration;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Workload;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.suites.locks.LockTrial.LockTrialFactory;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.userlock.UserLock;

/** Locks under rounds of a fixed number of acquisitions. */
public final class LockSuite implements SuitePlanner, SuiteHarness {
  public static final String NAME = "locks";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> baseline() {
    return Optional.of("reentrant");
  }

  @Override
  public Class<? extends Workload> workloadType() {
    return LockWorkload.class;
  }

  @Override
  public Setting<String> subjects() {
    return LockSettings.LOCKS;
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return LockSettings.ALL;
  }

  @Override
  public List<Scenario> scenarios(Defaults defaults, Workspace workspace) {
    return new LockPlanner(defaults, workspace).scenarios();
  }

  @Override
  public Map<String, Function<ConfigNode, Configuration>> foreignFormats() {
    return Map.of(ThesisFormat.KEY, root -> ThesisFormat.read(root, this));
  }

  @Override
  public Optional<Calibration> calibrate(Point point, List<String> jvmFlags)
      throws InterruptedException {
    LockWorkload workload = (LockWorkload) point.workload();
    if (workload.kind() != LockWorkload.WorkKind.FACTORIAL) {
      return Optional.empty();
    }
    List<String> answer =
        JvmQuery.ask(
            jvmFlags,
            FactorialCalibration.class,
            String.valueOf(workload.insideNanos()),
            String.valueOf(workload.outsideNanos()));
    return Optional.of(
        new Calibration(
            Integer.parseInt(answer.get(0)),
            Integer.parseInt(answer.get(1)),
            Double.parseDouble(answer.get(2))));
  }

  @Override
  public TrialFactory trial(Point point, Results run, Workspace workspace) {
    UserFile file = point.subject().bankFile();
    LockTrial.OwnLock own = null;
    if (file != null) {
      UserLock lock = userLock(file, workspace);
      List<String> classPath = lock.classPath().stream().map(Path::toString).toList();
      own = new LockTrial.OwnLock(lock.className(), classPath);
    }
    return new LockTrialFactory(
        point, run.plan().seed(), run.calibrations().get(point.scenario()), own);
  }

  @Override
  public Optional<String> origin(Subject subject, Workspace workspace) {
    return Optional.ofNullable(subject.bankFile())
        .map(file -> userLock(file, workspace).selection().describe(subject.name()));
  }

  static UserLock userLock(UserFile file, Workspace workspace) {
    return workspace.prepared(
        file, UserLock.class, folder -> UserLock.prepare(file.unchangedCode(), folder));
  }
}
