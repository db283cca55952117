package org.bankbench.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Request;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.PlanSummary;
import org.bankbench.bench.measure.Preflight;
import org.bankbench.bench.measure.Run;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.Report;
import org.bankbench.bench.report.render.TextReport;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.bench.simulate.SimulatedRun;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The one path from flags to a report, for every suite. */
abstract class MeasureCommand implements Callable<Integer> {
  private final SuitePlanner suite;

  @Spec private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: a new one under results/.")
  private @Nullable Path out;

  @Option(
      names = "--dry-run",
      description = "Prints the plan and its expected duration; measures nothing.")
  private boolean dryRun;

  @Option(
      names = "--resume",
      description = "Completes the run in --out, or else the latest under results/.")
  private boolean resume;

  MeasureCommand(String suite) {
    this.suite = Suite.named(suite, SuitePlanner.class);
  }

  void note(String text) {
    command.commandLine().getErr().println("Note: " + TextReport.oneLine(text));
  }

  /** Returns the experiments that the command line describes. */
  List<Request> requests(Settings flags) {
    return List.of(new Request(suite, flags, ""));
  }

  Plan plan(Settings flags, Workspace workspace) {
    return new Planner(Host.current(), workspace).plan(requests(flags));
  }

  /** Says whether the command line describes a plan, as opposed to only saying where one is. */
  boolean describesPlan(Settings flags) {
    return !flags.without(CommonSettings.TIME_BUDGET).given().isEmpty();
  }

  @Override
  public Integer call() throws InterruptedException {
    Settings flags = SettingOptions.given(command, suite);
    try (Workspace workspace = new Workspace()) {
      Plan plan = plan(flags, workspace);
      Path path = folderPath();
      Results results;
      if (resume && (RunFolder.holdsResults(path) || !describesPlan(flags))) {
        results = resumed(path, flags, plan);
      } else {
        if (!dryRun) {
          Preflight.requireFeasible(plan, Host.current());
        }
        results = Preflight.begin(repeatCommand(), plan, workspace);
        RunFolder.requireUnused(path, Report.FILES_OF_A_RUN);
      }
      plan.points().stream()
          .flatMap(
              point ->
                  Suite.named(point.workload().suite(), SuitePlanner.class)
                      .origin(point.subject(), workspace)
                      .stream())
          .distinct()
          .forEach(this::note);
      plan.points().stream()
          .flatMap(point -> point.workload().notes().stream())
          .distinct()
          .forEach(this::note);
      if (dryRun) {
        command.commandLine().getOut().println(PlanSummary.of(results.plan(), Host.current()));
        resumption(results, path).ifPresent(command.commandLine().getOut()::println);
        return ExitCode.FINE;
      }
      try (RunFolder folder = RunFolder.open(path)) {
        return measure(results, folder, workspace, asksNothing(flags));
      }
    }
  }

  /** Says whether the user has left it to us what to compare, and so wants advice, not tables. */
  private boolean asksNothing(Settings flags) {
    return !describesPlan(flags.without(CommonSettings.SEED).without(CommonSettings.PRESET));
  }

  private Path folderPath() {
    if (out != null) {
      return out;
    }
    return resume ? RunFolder.latestPath() : RunFolder.freshPath();
  }

  /** Loads the run to resume. Of its plan, the flags may change only the time budget. */
  private Results resumed(Path path, Settings flags, Plan asked) throws InterruptedException {
    Results earlier = RunFolder.load(path);
    // A run that an earlier release began, with other presets, is known by its command.
    boolean sameCommand =
        earlier.jvm().inheritedFlags() == null && earlier.command().equals(repeatCommand());
    // Nor did an earlier release plan a forecast.
    boolean samePlan =
        asked.equals(earlier.plan()) || asked.withoutForecast().equals(earlier.plan());
    if (describesPlan(flags) && !samePlan && !sameCommand) {
      throw new BadInputException(
          "the run in "
              + path
              + " has another plan; give only --resume and --out, or choose another folder");
    }
    Results resumed =
        flags.find(CommonSettings.TIME_BUDGET).map(earlier::withTimeBudget).orElse(earlier);
    Preflight.requireResumable(resumed);
    return resumed;
  }

  private static Optional<String> resumption(Results earlier, Path path) {
    if (earlier.points().isEmpty()) {
      return Optional.empty();
    }
    int left = earlier.forksLeft().values().stream().mapToInt(forks -> forks).max().orElse(0);
    String run = "The run in " + path;
    if (left > 0) {
      return Optional.of(run + " has " + Words.count(left, "generation") + " to go.");
    }
    if (SimulatedRun.isDue(earlier)) {
      return Optional.of(run + " is measured, and has its simulations to go.");
    }
    return Optional.of(
        earlier.secondsOfBudgetLeft() > 0
            ? run
                + " has "
                + Words.duration(earlier.secondsOfBudgetLeft())
                + " of its time budget left."
            : run + " is complete; there is nothing to measure.");
  }

  private int measure(Results start, RunFolder folder, Workspace workspace, boolean briefly)
      throws InterruptedException {
    PrintWriter err = command.commandLine().getErr();
    err.println(
        resumption(start, folder.path())
            .orElse(PlanSummary.headline(start.plan(), Host.current())));
    ProgressLine progress = new ProgressLine(err);
    Run run =
        new Run(
            start,
            folder,
            workspace,
            progress::show,
            new InterimReports(folder, progress)::update,
            warning -> progress.say(TextReport.oneLine(warning)));
    Thread onSignal =
        new Thread(
            () -> {
              run.stop();
              progress.clear();
              err.println(
                  "Stopped; every finished fork is saved. To go on: "
                      + Shell.launcher()
                      + " run --resume --out "
                      + Shell.quote(folder.path().toString()));
              err.flush();
            });
    Runtime.getRuntime().addShutdownHook(onSignal);
    Results results;
    try {
      results = run.complete();
    } finally {
      if (run.isStopped()) {
        // The JVM halts when the hook ends; until then there is nothing to add.
        Thread.currentThread().join();
      }
      Runtime.getRuntime().removeShutdownHook(onSignal);
      progress.clear();
    }
    Analysis analysis = Analysis.of(RunDataset.of(RunFolder.RESULTS_FILE, results));
    Report report = new Report(List.of(analysis));
    Path written = write(report, folder.path());
    command
        .commandLine()
        .getOut()
        .println(
            "\n"
                + (briefly ? report.answer() : report.rankings())
                + "Report: "
                + written.resolve(Report.PAGE_FILE));
    Path profiles = folder.path().resolve(RunFolder.PROFILES);
    if (Files.isDirectory(profiles)) {
      command.commandLine().getOut().println("Profiles: " + profiles);
    }
    return analysis.hasFailures() ? ExitCode.FAILED : ExitCode.FINE;
  }

  /** Writes the report and returns its folder: a new one, if an old file cannot be replaced. */
  private Path write(Report report, Path folder) {
    try {
      report.writeTo(folder);
      return folder;
    } catch (BadInputException e) {
      Path other = RunFolder.unused(folder.resolve("final"));
      report.writeTo(other);
      note(e.getMessage() + ". The final report and tables are in " + other + " instead.");
      return other;
    }
  }

  /** Returns the command line without what ties it to this run's folder. */
  private String repeatCommand() {
    List<String> words = new ArrayList<>(List.of("bankbench"));
    List<String> typed = command.root().commandLine().getParseResult().originalArgs();
    for (int i = 0; i < typed.size(); i++) {
      String word = typed.get(i);
      boolean folder =
          word.equals("--out")
              || word.startsWith("--out=")
              || (i > 0 && typed.get(i - 1).equals("--out"));
      if (!folder && !word.equals("--resume")) {
        words.add(word);
      }
    }
    return Shell.command(words);
  }
}
