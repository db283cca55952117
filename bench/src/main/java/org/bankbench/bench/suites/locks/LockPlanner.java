package org.bankbench.bench.suites.locks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.OwnCodeSettings;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.measure.fork.RoundTrial;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.suites.locks.LockWorkload.Waiting;
import org.bankbench.bench.suites.locks.LockWorkload.WorkKind;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a request for locks. The default sizes are those of the published experiments.
 */
final class LockPlanner {

  private static final int MANY_VIRTUAL_THREADS = 64;
  private static final int GENERATED_LINES = 100_000;

  /** So that starting and stopping is a small part of each thread's round. */
  private static final int LEAST_ACTIONS_PER_THREAD = 10;

  private record Sizes(int inside, int outside, double insidePercent, @Nullable UserFile text) {}

  private final Defaults defaults;
  private final Settings settings;
  private final Workspace workspace;

  LockPlanner(Defaults defaults, Workspace workspace) {
    this.workspace = workspace;
    this.defaults = defaults;
    this.settings = defaults.settings();
  }

  List<Scenario> scenarios() {
    List<WorkKind> kinds = settings.all(LockSettings.WORKLOAD, List.of(impliedKind()));
    requireUse(LockSettings.INSIDE, kinds, WorkKind.CONSUME_CPU, WorkKind.MATRIX);
    requireUse(LockSettings.OUTSIDE, kinds, WorkKind.CONSUME_CPU, WorkKind.MATRIX);
    requireUse(LockSettings.INSIDE_PERCENT, kinds, WorkKind.FACTORIAL);
    requireUse(LockSettings.TEXT_FILE, kinds, WorkKind.TEXT);
    List<Subject> subjects = subjects();
    List<Scenario> scenarios = new ArrayList<>();
    for (WorkKind kind : kinds) {
      ThreadKind threadKind =
          defaults.threadKind(
              kind == WorkKind.FACTORIAL || defaults.simulates()
                  ? ThreadKind.PLATFORM
                  : ThreadKind.VIRTUAL);
      List<Integer> threads =
          threadKind == ThreadKind.VIRTUAL
              ? defaults.threads(Math.max(MANY_VIRTUAL_THREADS, 2 * defaults.carriers()))
              : defaults.threads();
      Waiting waiting = waiting(kind, threadKind, threads.getLast());
      for (Sizes sizes : sizes(kind)) {
        LockWorkload workload = workload(kind, sizes, waiting, threads.getLast());
        scenarios.add(
            new Scenario(
                name(workload), workload, subjects, threads, threadKind, iterationMillis()));
      }
    }
    return scenarios;
  }

  private List<Subject> subjects() {
    List<String> names = settings.all(LockSettings.LOCKS);
    List<Subject> subjects = new ArrayList<>();
    for (String name : names.contains(Parsers.EVERY) ? LockSettings.NAMES : names) {
      subjects.add(Subject.named(name));
    }
    for (UserFile file :
        OwnCodeSettings.chosen(settings, LockSettings.LOCK_FILE, SolutionKind.LOCK)) {
      subjects.add(Subject.usersOwn(LockSuite.userLock(file, workspace).name(), file, subjects));
    }
    return subjects;
  }

  private WorkKind impliedKind() {
    if (settings.has(LockSettings.TEXT_FILE)) {
      return WorkKind.TEXT;
    }
    return settings.has(LockSettings.INSIDE_PERCENT)
        ? WorkKind.FACTORIAL
        : settings.get(LockSettings.WORKLOAD);
  }

  private long iterationMillis() {
    return defaults.iterationMillis(RoundTrial.SHORTEST_TURN_MILLIS);
  }

  private void requireUse(Setting<?> setting, List<WorkKind> chosen, WorkKind... users) {
    if (settings.has(setting) && Arrays.stream(users).noneMatch(chosen::contains)) {
      throw new BadInputException(
          "%s does not apply to %s; leave it out, or choose the workload %s"
              .formatted(setting.name(), chosen.getFirst().label(), users[0].label()));
    }
  }

  private Waiting waiting(WorkKind kind, ThreadKind threadKind, int mostThreads) {
    boolean virtual = threadKind == ThreadKind.VIRTUAL;
    boolean ownCpus = !virtual && mostThreads <= defaults.host().cpus();
    Waiting waiting =
        settings.get(
            LockSettings.WAITING,
            kind == WorkKind.FACTORIAL && ownCpus ? Waiting.SPIN : Waiting.SPIN_THEN_PARK);
    if (waiting == Waiting.SPIN && virtual) {
      throw new BadInputException(
          "spinning virtual threads never give up their carriers; set thread-kind to platform");
    }
    return waiting;
  }

  private List<Sizes> sizes(WorkKind kind) {
    return switch (kind) {
      case CONSUME_CPU -> grid(LockSettings.TOKENS_INSIDE, 128_000);
      case MATRIX -> grid(LockSettings.MATRIX_INSIDE, 100);
      case FACTORIAL ->
          settings.all(LockSettings.INSIDE_PERCENT).stream()
              .map(percent -> new Sizes(0, 0, percent, null))
              .toList();
      case TEXT ->
          settings.has(LockSettings.TEXT_FILE)
              ? settings.all(LockSettings.TEXT_FILE, List.of()).stream()
                  .map(file -> new Sizes(0, 0, 0, file))
                  .toList()
              : List.of(new Sizes(0, 0, 0, null));
    };
  }

  private List<Sizes> grid(int usualInside, int lowContentionOutside) {
    List<Integer> usualOutside =
        settings.has(LockSettings.INSIDE) ? List.of(0) : List.of(0, lowContentionOutside);
    List<Sizes> grid = new ArrayList<>();
    for (int inside : settings.all(LockSettings.INSIDE, List.of(usualInside))) {
      for (int outside : settings.all(LockSettings.OUTSIDE, usualOutside)) {
        grid.add(new Sizes(inside, outside, 0, null));
        Planner.requireFewEnough(grid.size());
      }
    }
    return grid;
  }

  private LockWorkload workload(WorkKind kind, Sizes sizes, Waiting waiting, int mostThreads) {
    boolean yields =
        settings.get(
            LockSettings.YIELD,
            !defaults.simulates() && (kind == WorkKind.CONSUME_CPU || kind == WorkKind.MATRIX));
    LockWorkload workload =
        new LockWorkload(
            kind,
            sizes.inside(),
            sizes.outside(),
            sizes.insidePercent(),
            settings.get(LockSettings.YIELDS_BEFORE, yields ? 1 : 0),
            yields,
            GENERATED_LINES,
            sizes.text(),
            waiting,
            settings.get(LockSettings.SIMULATE_NODES, 0));
    UserFile text = sizes.text();
    if (text != null) {
      return workload.withActions(linesOf(text, mostThreads));
    }
    double halfAnIteration = iterationMillis() * 1e6 / 2 / workload.actionNanos(1);
    int usual = (int) Math.max(halfAnIteration, mostThreads * LEAST_ACTIONS_PER_THREAD);
    return workload.withActions(
        settings.get(LockSettings.ACTIONS, kind == WorkKind.TEXT ? GENERATED_LINES : usual));
  }

  private int linesOf(UserFile text, int mostThreads) {
    if (settings.has(LockSettings.ACTIONS)) {
      throw new BadInputException("a round counts the whole text-file; leave actions out");
    }
    int words = new StringTokenizer(text.readText()).countTokens();
    int lines = Math.ceilDiv(words, LockWorkload.WORDS_PER_LINE);
    if (lines < mostThreads) {
      throw new BadInputException(
          "%s has %s, too few for %d threads; give a longer text or fewer threads"
              .formatted(text.path(), Words.count(words, "word"), mostThreads));
    }
    return lines;
  }

  private static String name(LockWorkload workload) {
    List<String> parts = new ArrayList<>(List.of(workload.kind().label()));
    UserFile text = workload.text();
    parts.add(
        switch (workload.kind()) {
          case CONSUME_CPU, MATRIX ->
              workload.inside() + " inside, " + workload.outside() + " outside";
          case FACTORIAL -> Words.plain(workload.insidePercent()) + "% inside";
          case TEXT ->
              text == null ? "generated" : String.valueOf(Path.of(text.path()).getFileName());
        });
    if (workload.yieldsBefore() != (workload.yieldInside() ? 1 : 0)) {
      parts.add(Words.count(workload.yieldsBefore(), "yield") + " before");
    }
    if (workload.yieldInside()) {
      parts.add("yields");
    }
    if (workload.waiting() == Waiting.SPIN) {
      parts.add("spinning");
    }
    return String.join(", ", parts);
  }
}
