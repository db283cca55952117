package org.bankbench.bench.suites.broadcast;

import java.util.List;
import java.util.Optional;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Workload;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.suites.broadcast.BroadcastTrial.BroadcastTrialFactory;
import org.bankbench.toolkit.Workspace;

/** Broadcast channels under rounds of a fixed number of deliveries. */
public final class BroadcastSuite implements SuitePlanner, SuiteHarness {
  public static final String NAME = "broadcast";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> baseline() {
    return Optional.of("blocking");
  }

  @Override
  public Class<? extends Workload> workloadType() {
    return BroadcastWorkload.class;
  }

  @Override
  public Setting<String> subjects() {
    return BroadcastSettings.CHANNELS;
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return BroadcastSettings.ALL;
  }

  /** Threads and receivers are two names for one thing. */
  @Override
  public Settings override(Settings earlier, Settings later) {
    return (later.has(CommonSettings.THREADS)
            ? earlier.without(BroadcastSettings.RECEIVERS)
            : earlier)
        .overriddenBy(later);
  }

  @Override
  public List<Scenario> scenarios(Defaults defaults, Workspace workspace) {
    return new BroadcastPlanner(defaults).scenarios();
  }

  @Override
  public TrialFactory trial(Point point, Results run, Workspace workspace) {
    return new BroadcastTrialFactory(point);
  }
}
