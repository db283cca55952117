package org.bankbench.bench.measure.jmh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.measure.fork.ForkInput;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.measure.process.ClassArchive;
import org.bankbench.bench.measure.process.ForkFlags;
import org.bankbench.bench.measure.process.TurnChannel;
import org.bankbench.bench.measure.schedule.ForkPlan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.toolkit.Workspace;

/** Starts the forks of one run. */
public final class ForkLauncher {
  private final Workspace workspace;
  private final Supplier<Path> runFolder;
  private final ClassArchive classes;
  private final List<Integer> pinningOrder;
  private int launched;

  public ForkLauncher(Workspace workspace, Supplier<Path> runFolder, Cores cores) {
    this.workspace = workspace;
    this.runFolder = runFolder;
    classes = new ClassArchive(workspace.file("classes.jsa"));
    pinningOrder = cores.pinningOrder();
  }

  /** Returns the CPUs to which the fork's threads or carriers are bound, in their order. */
  public List<Integer> pinnedCpus(ForkPlan fork) {
    return fork.any().threading().pin() ? pinningOrder : List.of();
  }

  public JmhFork launch(ForkPlan fork, Results run) {
    Path inputFile = workspace.file("input" + launched++);
    List<String> foreign = new ArrayList<>(fork.effort().jvmFlags());
    foreign.addAll(Objects.requireNonNullElse(run.jvm().inheritedFlags(), List.of()));
    List<String> flags = new ArrayList<>(List.of("-D" + ForkInput.PROPERTY + "=" + inputFile));
    flags.addAll(classes.flags(foreign));
    flags.addAll(ForkFlags.of(run.jvm().flags(), fork.any()));
    List<TrialFactory> trials =
        fork.points().stream()
            .map(point -> SuiteHarness.of(point).trial(point, run, workspace))
            .toList();
    TurnChannel channel = new TurnChannel();
    new ForkInput(trials, fork.any().threading(), pinnedCpus(fork), channel.port())
        .writeTo(inputFile);
    return new JmhFork(
        fork, JmhOptions.of(fork, flags, profileFolder(fork.any(), run)), channel, inputFile);
  }

  /** Returns where profilers leave their files for the next fork of a point. */
  public Path profileFolder(Point point, Results run) {
    String readable = point.describe().replaceAll("[^A-Za-z0-9]+", "-");
    Path profiles = runFolder.get().resolve(RunFolder.PROFILES);
    return profiles.resolve(
        "%d-%.80s-fork-%d"
            .formatted(
                run.plan().points().indexOf(point) + 1, readable, run.forksOf(point).size() + 1));
  }
}
