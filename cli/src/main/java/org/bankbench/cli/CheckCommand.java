package org.bankbench.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.check.locks.LockRunner;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.BankRunner;
import org.bankbench.check.worker.LayerRunner;
import org.bankbench.check.worker.Verdict;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.choice.UserChoice;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userlock.UserLock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bankbench check}. */
@Command(
    name = "check",
    description = "Looks for faults in a bank or a lock, and shows a counterexample.",
    footer = {
      "",
      "The layers, which together take about a minute for each bank:",
      "  contract         results and refusals, one call at a time",
      "  progress         what a stopped thread holds up; --require always adds it",
      "  linearizability  interleavings of two and three threads, by a model checker",
      "  stress           money and totals under many platform and virtual threads",
      "  memory-model     what the compiler and the processor reorder",
      "",
      "For a lock, contract is waiting with no race, progress is lost wake-ups and a holder",
      "that yields on one carrier, and the other three are exclusion and visibility."
    })
final class CheckCommand implements Callable<Integer> {
  private static final String ALL = "all";

  @Spec private CommandSpec spec;

  @Option(
      names = "--banks",
      split = ",",
      paramLabel = "BANK",
      description = "Built-in banks, or 'all' (the default, if nothing else is named).")
  private List<String> banks = new ArrayList<>();

  @Option(
      names = "--bank-file",
      paramLabel = "PATH",
      description = "Your own bank: a .java or .kt file, a project folder or a jar.")
  private @Nullable Path bankFile;

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "LOCK",
      description = "Built-in locks, or 'all'.")
  private List<String> locks = new ArrayList<>();

  @Option(
      names = "--lock-file",
      paramLabel = "PATH",
      description = "Your own lock: a .java or .kt file, a project folder or a jar.")
  private @Nullable Path lockFile;

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description =
          "The jars and class folders of your code and its libraries, as for java. With no file and"
              + " no --class, every bank and lock in its first entry is checked.")
  private List<String> classPath = new ArrayList<>();

  @Option(
      names = "--class",
      split = ",",
      paramLabel = "NAME",
      description = "Your own banks or locks, from the file or else from --class-path.")
  private List<String> classes = new ArrayList<>();

  @Option(
      names = "--require",
      split = ",",
      paramLabel = "PROPERTY",
      description = "Also demand of a bank: fine-grained, lock-free or shared-reads.")
  private List<String> requirements = new ArrayList<>();

  @Option(
      names = "--layers",
      split = ",",
      paramLabel = "LAYER",
      description = "Only these of the layers below.")
  private List<String> layers = new ArrayList<>();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "How hard to look: quick, standard (the default) or thorough.")
  private String preset = Depth.STANDARD.label();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the random calls (default: 1).")
  private @Nullable Long seed;

  @Option(names = "--keep-going", description = "Run the later layers even after one has failed.")
  private boolean keepGoing;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit for each child JVM (default: 300; thorough: 3600).")
  private @Nullable Integer timeLimit;

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Mixin private JUnitFile junit;

  /** A bank or lock to check, and the options that name it. */
  private record Target(LayerRunner runner, Map<String, String> options) {}

  @Override
  public Integer call() throws InterruptedException {
    junit.begin("check");
    CheckPlan plan = plan();
    PrintWriter out = spec.commandLine().getOut();
    // With --json the text is only progress.
    CheckText text = new CheckText(json ? spec.commandLine().getErr() : out, plan);
    List<Verdict> verdicts = new ArrayList<>();
    try (Workspace workspace = new Workspace()) {
      List<Target> targets = targets(plan, workspace, text);
      requireSomethingToCheck(plan, targets);
      for (Target target : targets) {
        text.begin(target.runner().subject().name());
        verdicts.add(target.runner().verdict(text::layer));
        text.verdict(verdicts.getLast(), target.options());
      }
    }
    text.summary(verdicts);
    if (json) {
      out.println(CheckJson.of(plan, verdicts));
      out.flush();
    }
    junit.write(CheckXml.of(verdicts));
    boolean failed =
        verdicts.stream().anyMatch(it -> it.status() == Status.FAILED || it.hasError());
    boolean nothingRan = verdicts.stream().allMatch(verdict -> verdict.status() == Status.SKIPPED);
    return failed || nothingRan ? ExitCode.FAILED : ExitCode.FINE;
  }

  /** Compiles all of the user's code, so that bad input is refused before the first check. */
  private List<Target> targets(CheckPlan plan, Workspace workspace, CheckText text) {
    List<BankProvider> builtInBanks = builtIn();
    List<LockKind> builtInLocks = builtInLocks();
    UserChoice own =
        UserChoice.of(
            Stream.ofNullable(bankFile).toList(),
            Stream.ofNullable(lockFile).toList(),
            classPath.stream().flatMap(it -> UserInput.parseClassPath(it).stream()).toList(),
            classes);
    own.passedOver().forEach(text::passedOver);
    List<Target> targets = new ArrayList<>();
    for (UserInput input : own.banks()) {
      UserBank bank = workspace.prepared(input, UserBank.class, in -> UserBank.prepare(input, in));
      targets.add(new Target(BankRunner.of(bank, plan), options("bank-file", bankFile, input)));
    }
    for (BankProvider bank : builtInBanks) {
      targets.add(new Target(BankRunner.of(bank, plan), Map.of("banks", bank.name())));
    }
    for (UserInput input : own.locks()) {
      UserLock lock = workspace.prepared(input, UserLock.class, in -> UserLock.prepare(input, in));
      targets.add(new Target(LockRunner.of(lock, plan), options("lock-file", lockFile, input)));
    }
    for (LockKind lock : builtInLocks) {
      targets.add(new Target(LockRunner.of(lock, plan), Map.of("locks", lock.id())));
    }
    return targets;
  }

  private Map<String, String> options(String fileOption, @Nullable Path file, UserInput input) {
    Map<String, String> options = new LinkedHashMap<>();
    if (file != null) {
      options.put(fileOption, file.toString());
    }
    if (!classPath.isEmpty()) {
      options.put("class-path", String.join(File.pathSeparator, classPath));
    }
    if (input.className() != null) {
      options.put("class", input.className());
    }
    return options;
  }

  private CheckPlan plan() {
    CheckPlan plan =
        CheckPlan.of(Names.choose("preset", preset, List.of(Depth.values()), Depth::label))
            .withRequirements(
                choose("requirement", requirements, Requirement.values(), Requirement::label))
            .withKeepGoing(keepGoing);
    if (!layers.isEmpty()) {
      plan = plan.withLayers(choose("layer", layers, Layer.values(), Layer::label));
    }
    if (seed != null) {
      plan = plan.withSeed(seed);
    }
    if (timeLimit != null) {
      if (timeLimit <= 0) {
        throw new BadInputException("--time-limit is " + timeLimit + "; give 1 second or more");
      }
      plan = plan.withTimeLimit(Duration.ofSeconds(timeLimit));
    }
    return plan;
  }

  private List<BankProvider> builtIn() {
    List<BankProvider> all = BankRegistry.load().all();
    if (banks.isEmpty()
        ? bankFile == null && lockFile == null && locks.isEmpty() && classPath.isEmpty()
        : banks.stream().anyMatch(ALL::equalsIgnoreCase)) {
      return all;
    }
    return banks.stream()
        .map(name -> Names.choose("bank", name, all, BankProvider::name))
        .distinct()
        .toList();
  }

  private List<LockKind> builtInLocks() {
    List<LockKind> all = List.of(LockKind.values());
    return locks.stream().anyMatch(ALL::equalsIgnoreCase)
        ? all
        : locks.stream()
            .map(name -> Names.choose("lock", name, all, LockKind::id))
            .distinct()
            .toList();
  }

  private static void requireSomethingToCheck(CheckPlan plan, List<Target> targets) {
    List<LayerRunner> runners = targets.stream().map(Target::runner).toList();
    if (!plan.requirements().isEmpty() && runners.stream().allMatch(LockRunner.class::isInstance)) {
      throw new BadInputException("--require is for banks, and only locks are named; leave it out");
    }
    if (runners.stream().allMatch(runner -> runner.layers().isEmpty())) {
      throw new BadInputException(
          "the progress layer has nothing to judge; add --require fine-grained, lock-free or"
              + " shared-reads");
    }
  }

  private static <T> Set<T> choose(
      String kind, List<String> typed, T[] choices, Function<T, String> name) {
    return typed.stream()
        .map(word -> Names.choose(kind, word, List.of(choices), name))
        .collect(Collectors.toSet());
  }
}
