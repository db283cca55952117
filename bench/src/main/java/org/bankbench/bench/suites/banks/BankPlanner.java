package org.bankbench.bench.suites.banks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Trait;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.OwnCodeSettings;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Scenario;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/** The scenarios of a request for banks. */
final class BankPlanner {
  /** Under JMH each of a bank's threads carries several kilobytes and meets the others often. */
  private static final int MOST_THREADS = 100_000;

  /**
   * A turn begins with cold caches, and must be long beside the time that it takes to fill them.
   */
  private static final int ACCOUNTS_FOR_EACH_MILLISECOND = 500;

  /** The auditors run in only two thirds of a turn, and a wait longer than that cannot be seen. */
  private static final int AUDITED_TURN_MILLIS = 60;

  /** From here on, padded accounts take over a megabyte, and outgrow most cores' own caches. */
  private static final int MANY_ACCOUNTS = 10_000;

  private final BankRegistry registry = BankRegistry.load();
  private final Defaults defaults;
  private final Settings settings;
  private final Workspace workspace;

  BankPlanner(Defaults defaults, Workspace workspace) {
    this.defaults = defaults;
    this.settings = defaults.settings();
    this.workspace = workspace;
  }

  List<Scenario> scenarios() {
    // The default run adds two scenarios: one with few accounts, and one with local work.
    boolean customised =
        Stream.of(
                BankSettings.WORKLOAD,
                BankSettings.MIX,
                BankSettings.SKEW,
                BankSettings.ACCOUNTS,
                BankSettings.LEGS,
                BankSettings.INSIDE_WORK,
                BankSettings.AUDITORS)
            .anyMatch(settings::has);
    List<Integer> sizes = new ArrayList<>(settings.all(BankSettings.ACCOUNTS));
    if (!customised) {
      sizes.add(BankSettings.HIGH_CONTENTION_ACCOUNTS);
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (NamedWorkload named : namedWorkloads()) {
      for (int accounts : sizes) {
        for (double skew : settings.all(BankSettings.SKEW, List.of(named.skew()))) {
          for (int legs : legs(named, accounts)) {
            variants(named, accounts, skew, legs, settings.all(BankSettings.LOCAL_WORK))
                .forEach(
                    workload -> {
                      scenarios.add(scenario(named, workload));
                      Planner.requireFewEnough(scenarios.size());
                    });
          }
        }
      }
    }
    if (!customised && !settings.has(BankSettings.LOCAL_WORK)) {
      NamedWorkload named = settings.get(BankSettings.WORKLOAD);
      variants(
              named,
              sizes.getFirst(),
              named.skew(),
              /* legs= */ 0,
              List.of(BankSettings.SCALING_LOCAL_WORK))
          .forEach(workload -> scenarios.add(scenario(named, workload)));
    }
    return scenarios;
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

  /** Returns the user's legs, or those default ones that the accounts allow. */
  private List<Integer> legs(NamedWorkload named, int accounts) {
    if (named != NamedWorkload.BATCH) {
      return List.of(0);
    }
    return settings.all(BankSettings.LEGS).stream()
        .filter(legs -> settings.has(BankSettings.LEGS) || legs <= Math.max(2, accounts))
        .toList();
  }

  /** Returns a workload for each amount of work and number of auditors. */
  private Stream<BankWorkload> variants(
      NamedWorkload named, int accounts, double skew, int legs, List<Integer> localWork) {
    Mix mix = settings.get(BankSettings.MIX, named.mix());
    boolean disjoint = named == NamedWorkload.DISJOINT;
    boolean smallBank = named == NamedWorkload.SMALLBANK;
    return localWork.stream()
        .mapMulti(
            (local, workloads) -> {
              for (int inside : settings.all(BankSettings.INSIDE_WORK)) {
                for (int auditors : settings.all(BankSettings.AUDITORS)) {
                  workloads.accept(
                      new BankWorkload(
                          accounts, mix, skew, disjoint, local, inside, smallBank, legs, auditors));
                }
              }
            });
  }

  private Scenario scenario(NamedWorkload named, BankWorkload workload) {
    List<Integer> threads = defaults.threadsBeside(workload.auditors());
    if (threads.getLast() > MOST_THREADS) {
      throw new BadInputException(
          "%d threads are too many for a bank; use at most %d"
              .formatted(threads.getLast(), MOST_THREADS));
    }
    for (Setting<Boolean> perCall : List.of(CommonSettings.LATENCY, CommonSettings.ALLOCATION)) {
      if (workload.auditors() > 0 && settings.get(perCall, false)) {
        throw new BadInputException(
            perCall.name()
                + " would mix the auditors' calls with the tellers'; measure it without auditors");
      }
    }
    if (workload.insideWork() > 0 && workload.writingShare() == 0) {
      throw new BadInputException(
          "this mix changes no balance, so it has no place for inside-work; leave that out");
    }
    requireEnoughAccounts(workload, threads.getLast());
    return new Scenario(
        name(named, workload),
        workload,
        subjects(workload.accounts()),
        threads,
        defaults.threadKind(ThreadKind.PLATFORM),
        defaults.iterationMillis(
            Math.max(
                workload.auditors() > 0 ? AUDITED_TURN_MILLIS : 0,
                workload.accounts() / ACCOUNTS_FOR_EACH_MILLISECOND)));
  }

  private List<Subject> subjects(int accounts) {
    List<Subject> subjects = new ArrayList<>();
    boolean anyHardware = false;
    for (BankProvider bank : banks(accounts)) {
      if (bank.has(Trait.HARDWARE_TRANSACTIONS) && settings.has(BankSettings.HARDWARE_ATTEMPTS)) {
        anyHardware = true;
        for (int attempts : settings.all(BankSettings.HARDWARE_ATTEMPTS, List.of())) {
          subjects.add(new Subject(bank.name() + "@" + attempts, bank.name(), attempts, null));
        }
      } else {
        subjects.add(Subject.named(bank.name()));
      }
    }
    if (settings.has(BankSettings.HARDWARE_ATTEMPTS) && !anyHardware) {
      throw new BadInputException("hardware-attempts needs an HTM bank; add one, such as htm");
    }
    for (UserFile file :
        OwnCodeSettings.chosen(settings, BankSettings.BANK_FILE, SolutionKind.BANK)) {
      String implementation = BankSuite.userBank(file, workspace).name();
      subjects.add(Subject.usersOwn(implementation, file, subjects));
    }
    return subjects;
  }

  private List<BankProvider> banks(int accounts) {
    List<String> names = settings.all(BankSettings.BANKS, List.of());
    if (names.isEmpty()) {
      return registry.all().stream()
          .filter(
              bank ->
                  bank.has(Trait.DEFAULT_COMPARISON)
                      || (accounts >= MANY_ACCOUNTS && bank.has(Trait.FOR_MANY_ACCOUNTS)))
          .toList();
    }
    return names.contains(Parsers.EVERY)
        ? registry.all()
        : names.stream().map(name -> registry.find(name).orElseThrow()).toList();
  }

  private static void requireEnoughAccounts(BankWorkload workload, int threads) {
    long needed = (long) workload.fewestAccounts() * (workload.disjoint() ? threads : 1);
    if (workload.accounts() < needed) {
      throw new BadInputException(
          "this workload needs at least %d accounts, not %d; raise accounts"
              .formatted(needed, workload.accounts()));
    }
  }

  private static String name(NamedWorkload named, BankWorkload workload) {
    List<String> parts = new ArrayList<>();
    boolean ownMix = !workload.mix().equals(named.mix());
    if (!ownMix || workload.disjoint()) {
      parts.add(named.label());
    }
    if (ownMix) {
      parts.add(describe(workload.mix()));
    }
    parts.add(Words.count(workload.accounts(), "account"));
    if (workload.skew() != (ownMix ? 0 : named.skew())) {
      parts.add("skew " + Words.plain(workload.skew()));
    }
    if (workload.localWork() > 0) {
      parts.add("local work " + workload.localWork());
    }
    if (workload.insideWork() > 0) {
      parts.add("inside work " + workload.insideWork());
    }
    if (workload.legs() > 0) {
      parts.add(Words.count(workload.legs(), "leg"));
    }
    if (workload.auditors() > 0) {
      parts.add(Words.count(workload.auditors(), "auditor"));
    }
    return String.join(", ", parts);
  }

  private static String describe(Mix mix) {
    return Stream.of(
            "read=" + mix.reads(),
            "deposit=" + mix.deposits(),
            "withdraw=" + mix.withdrawals(),
            "transfer=" + mix.transfers(),
            "total=" + mix.totals())
        .filter(weight -> !weight.endsWith("=0"))
        .collect(Collectors.joining(" ", "mix ", ""));
  }
}
