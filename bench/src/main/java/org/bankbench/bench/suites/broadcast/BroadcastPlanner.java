package org.bankbench.bench.suites.broadcast;

import java.util.ArrayList;
import java.util.List;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.measure.fork.RoundTrial;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;

/** The scenarios of a request for broadcast channels. */
final class BroadcastPlanner {
  private static final int MOST_USUAL_PLATFORM_RECEIVERS = 1_000;

  /** So that starting and stopping is a small part of each receiver's round. */
  private static final int LEAST_BURSTS = 50;

  private final Defaults defaults;
  private final Settings settings;

  BroadcastPlanner(Defaults defaults) {
    this.defaults = defaults;
    this.settings = defaults.settings();
  }

  List<Scenario> scenarios() {
    List<String> names = settings.all(BroadcastSettings.CHANNELS);
    List<Subject> subjects =
        (names.contains(Parsers.EVERY) ? BroadcastSettings.NAMES : names)
            .stream().map(Subject::named).toList();
    ThreadKind threadKind = defaults.threadKind(ThreadKind.VIRTUAL);
    List<Integer> receivers = receivers(threadKind);
    List<Scenario> scenarios = new ArrayList<>();
    for (int senders : settings.all(BroadcastSettings.SENDERS)) {
      for (int burst : settings.all(BroadcastSettings.BURST)) {
        BroadcastWorkload workload = workload(senders, burst, receivers.getLast());
        scenarios.add(
            new Scenario(
                name(workload), workload, subjects, receivers, threadKind, iterationMillis()));
        Planner.requireFewEnough(scenarios.size());
      }
    }
    return scenarios;
  }

  private List<Integer> receivers(ThreadKind threadKind) {
    List<Integer> usual =
        BroadcastSettings.RECEIVERS.defaultValues().stream()
            .filter(
                count -> threadKind == ThreadKind.VIRTUAL || count <= MOST_USUAL_PLATFORM_RECEIVERS)
            .toList();
    if (settings.has(BroadcastSettings.RECEIVERS) && settings.has(CommonSettings.THREADS)) {
      throw new BadInputException("for a channel, threads and receivers are the same; give one");
    }
    return settings
        .all(BroadcastSettings.RECEIVERS, settings.all(CommonSettings.THREADS, usual))
        .stream()
        .sorted()
        .toList();
  }

  private BroadcastWorkload workload(int senders, int burst, int mostReceivers) {
    double halfAnIteration = iterationMillis() * 1e6 / 2 / BroadcastWorkload.NANOS_PER_DELIVERY;
    double least = (double) mostReceivers * burst * Math.max(LEAST_BURSTS, senders);
    return new BroadcastWorkload(
        senders,
        settings.get(BroadcastSettings.CAPACITY),
        burst,
        settings.get(BroadcastSettings.DELIVERIES, (int) Math.max(halfAnIteration, least)));
  }

  private long iterationMillis() {
    return defaults.iterationMillis(RoundTrial.SHORTEST_TURN_MILLIS);
  }

  private static String name(BroadcastWorkload workload) {
    return "broadcast, "
        + Words.count(workload.senders(), "sender")
        + (workload.burst() == 1 ? "" : ", bursts of " + workload.burst())
        + (workload.capacity() == Settings.NONE.get(BroadcastSettings.CAPACITY)
            ? ""
            : ", capacity " + workload.capacity());
  }
}
