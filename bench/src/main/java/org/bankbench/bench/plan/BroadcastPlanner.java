package org.bankbench.bench.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.toolkit.BadInputException;

/** The scenarios of a request for broadcast channels. */
final class BroadcastPlanner {
  static final List<String> CHANNELS =
      Arrays.stream(ChannelKind.values()).map(ChannelKind::id).toList();

  private static final int USUAL_CAPACITY = 1_024;

  /** So that starting and stopping is a small part of each receiver's round. */
  private static final int LEAST_BURSTS = 50;

  private final Defaults defaults;
  private final Settings settings;

  BroadcastPlanner(Defaults defaults) {
    this.defaults = defaults;
    this.settings = defaults.settings();
  }

  List<Scenario> scenarios() {
    List<String> names = settings.all(Keys.CHANNELS, CHANNELS);
    List<Subject> subjects =
        (names.contains(Keys.EVERY) ? CHANNELS : names).stream().map(Subject::named).toList();
    Threading.Kind threadKind = defaults.threadKind(Threading.Kind.VIRTUAL);
    List<Integer> receivers = receivers(threadKind);
    List<Scenario> scenarios = new ArrayList<>();
    for (int senders : settings.all(Keys.SENDERS, List.of(1, 4))) {
      for (int burst : settings.all(Keys.BURST, List.of(1))) {
        BroadcastWorkload workload = workload(senders, burst, receivers.getLast());
        scenarios.add(new Scenario(name(workload), workload, subjects, receivers, threadKind));
        Planner.requireFewEnough(scenarios.size());
      }
    }
    return scenarios;
  }

  private List<Integer> receivers(Threading.Kind threadKind) {
    List<Integer> usual =
        threadKind == Threading.Kind.VIRTUAL
            ? List.of(10, 100, 1_000, 10_000)
            : List.of(10, 100, 1_000);
    if (settings.has(Keys.RECEIVERS) && settings.has(Keys.THREADS)) {
      throw new BadInputException("for a channel, threads and receivers are the same; give one");
    }
    return settings.all(Keys.RECEIVERS, settings.all(Keys.THREADS, usual)).stream()
        .sorted()
        .toList();
  }

  private BroadcastWorkload workload(int senders, int burst, int mostReceivers) {
    double halfAnIteration =
        defaults.effort().iterationMillis() * 1e6 / 2 / BroadcastWorkload.NANOS_PER_DELIVERY;
    double least = (double) mostReceivers * burst * Math.max(LEAST_BURSTS, senders);
    return new BroadcastWorkload(
        senders,
        settings.get(Keys.CAPACITY, USUAL_CAPACITY),
        burst,
        settings.get(Keys.DELIVERIES, (int) Math.max(halfAnIteration, least)));
  }

  private static String name(BroadcastWorkload workload) {
    return "broadcast, "
        + Words.count(workload.senders(), "sender")
        + (workload.burst() == 1 ? "" : ", bursts of " + workload.burst())
        + (workload.capacity() == USUAL_CAPACITY ? "" : ", capacity " + workload.capacity());
  }
}
