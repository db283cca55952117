package org.bankbench.bench.suites.banks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;

/** The workloads that some settings describe, and their names. */
final class WorkloadChoice {
  /** What a trace says for itself. */
  private static final List<Setting<?>> DRAWING =
      List.of(
          BankSettings.WORKLOAD,
          BankSettings.MIX,
          BankSettings.SKEW,
          BankSettings.HOT,
          BankSettings.ACCOUNTS,
          BankSettings.LEGS);

  private final Settings settings;
  private final List<Named> chosen = new ArrayList<>();

  record Named(String name, BankWorkload workload) {}

  private WorkloadChoice(Settings settings) {
    this.settings = settings;
  }

  static List<Named> of(Settings settings, Workspace workspace) {
    WorkloadChoice choice = new WorkloadChoice(settings);
    if (settings.has(BankSettings.TRACE)) {
      choice.addReplays(workspace);
    } else {
      choice.addDrawn();
    }
    if (settings.has(BankSettings.STATEMENT_SIZE)
        && choice.chosen.stream()
            .noneMatch(one -> one.workload().operations().kinds().contains("statement"))) {
      throw new BadInputException("this work has no statements; leave out statement-size");
    }
    return choice.chosen;
  }

  private void addReplays(Workspace workspace) {
    for (Setting<?> setting : DRAWING) {
      if (settings.has(setting)) {
        throw new BadInputException(
            "a trace has its own accounts and operations; leave out " + setting.name());
      }
    }
    for (UserFile file : settings.all(BankSettings.TRACE)) {
      Trace trace = TraceRecorder.of(file, workspace).trace();
      int statementSize = Math.min(trace.accounts(), statementSize(trace.mix()));
      add(
          "trace %s, %s"
              .formatted(
                  Path.of(file.path()).getFileName(), Words.count(trace.accounts(), "account")),
          trace.accounts(),
          new Replay(trace, statementSize),
          settings.all(BankSettings.LOCAL_WORK));
    }
  }

  /** The default run adds two scenarios: one with few accounts, and one with local work. */
  private void addDrawn() {
    boolean customised =
        Stream.concat(DRAWING.stream(), Stream.of(BankSettings.INSIDE_WORK, BankSettings.AUDITORS))
            .anyMatch(settings::has);
    List<Integer> sizes = new ArrayList<>(settings.all(BankSettings.ACCOUNTS));
    if (!customised) {
      sizes.add(BankSettings.HIGH_CONTENTION_ACCOUNTS);
    }
    for (NamedWorkload named : namedWorkloads()) {
      for (int accounts : sizes) {
        for (Spread spread : spreads(named)) {
          for (Operations operations : operations(named, accounts, spread)) {
            String name = name(named, accounts, spread);
            add(name, accounts, operations, settings.all(BankSettings.LOCAL_WORK));
          }
        }
      }
    }
    if (!customised && !settings.has(BankSettings.LOCAL_WORK)) {
      Named first = chosen.getFirst();
      add(
          first.name(),
          first.workload().accounts(),
          first.workload().operations(),
          List.of(BankSettings.SCALING_LOCAL_WORK));
    }
  }

  private List<NamedWorkload> namedWorkloads() {
    boolean hasLegs = settings.has(BankSettings.LEGS);
    List<NamedWorkload> named =
        hasLegs
            ? settings.all(BankSettings.WORKLOAD, List.of(NamedWorkload.BATCH))
            : settings.all(BankSettings.WORKLOAD);
    if (hasLegs && !named.contains(NamedWorkload.BATCH)) {
      throw new BadInputException("only the workload batch has legs; add it, or leave out legs");
    }
    for (NamedWorkload workload : named) {
      if (workload.isComposed() && settings.has(BankSettings.MIX)) {
        throw new BadInputException(workload.label() + " has operations of its own; leave out mix");
      }
    }
    return named;
  }

  private List<Spread> spreads(NamedWorkload named) {
    if (settings.has(BankSettings.HOT) && settings.has(BankSettings.SKEW)) {
      throw new BadInputException("hot and skew both say how accounts are picked; keep one");
    }
    return settings.all(BankSettings.HOT, settings.all(BankSettings.SKEW, List.of(named.spread())));
  }

  private List<? extends Operations> operations(NamedWorkload named, int accounts, Spread spread) {
    return switch (named) {
      case SMALLBANK -> List.of(new SmallBank(spread));
      // The user's legs, or those default ones that the accounts allow.
      case BATCH ->
          settings.all(BankSettings.LEGS).stream()
              .filter(legs -> settings.has(BankSettings.LEGS) || legs <= Math.max(2, accounts))
              .map(legs -> new Batch(legs, spread))
              .toList();
      default -> {
        Mix mix = settings.get(BankSettings.MIX, named.mix());
        yield List.of(new Mixed(mix, spread, named == NamedWorkload.DISJOINT, statementSize(mix)));
      }
    };
  }

  private int statementSize(Mix mix) {
    return mix.statements() > 0 ? settings.get(BankSettings.STATEMENT_SIZE) : 0;
  }

  /** Adds a workload for each amount of work and number of auditors. */
  private void add(String name, int accounts, Operations operations, List<Computation> localWork) {
    for (Computation local : localWork) {
      for (Computation inside : settings.all(BankSettings.INSIDE_WORK)) {
        for (int auditors : settings.all(BankSettings.AUDITORS)) {
          var workload = new BankWorkload(accounts, operations, local, inside, auditors);
          chosen.add(new Named(name + details(workload), workload));
          Planner.requireFewEnough(chosen.size());
        }
      }
    }
  }

  private String name(NamedWorkload named, int accounts, Spread spread) {
    List<String> parts = new ArrayList<>();
    Mix mix = settings.get(BankSettings.MIX, named.mix());
    boolean ownMix = !mix.equals(named.mix());
    if (!ownMix || named == NamedWorkload.DISJOINT) {
      parts.add(named.label());
    }
    if (ownMix) {
      parts.add(mix.describe());
    }
    parts.add(Words.count(accounts, "account"));
    if (!spread.equals(ownMix ? Spread.Zipf.UNIFORM : named.spread())) {
      parts.add(spread.describe());
    }
    return String.join(", ", parts);
  }

  private String details(BankWorkload workload) {
    StringBuilder name = new StringBuilder();
    if (settings.has(BankSettings.STATEMENT_SIZE)) {
      name.append(", statements of ").append(settings.get(BankSettings.STATEMENT_SIZE));
    }
    if (workload.localWork().exists()) {
      name.append(", local work ").append(workload.localWork().describe());
    }
    if (workload.insideWork().exists()) {
      name.append(", inside work ").append(workload.insideWork().describe());
    }
    if (workload.operations() instanceof Batch batch) {
      name.append(", ").append(Words.count(batch.legs(), "leg"));
    }
    if (workload.auditors() > 0) {
      name.append(", ").append(Words.count(workload.auditors(), "auditor"));
    }
    return name.toString();
  }
}
