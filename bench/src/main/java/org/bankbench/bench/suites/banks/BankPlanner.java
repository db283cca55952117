package org.bankbench.bench.suites.banks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Trait;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.Defaults;
import org.bankbench.bench.config.OwnCodeSettings;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Scenario;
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

  /** Only whole calls are counted, so this many make a turn good to a per cent. */
  private static final int FEWEST_CALLS_IN_TURN = 100;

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
    return WorkloadChoice.of(settings, workspace).stream()
        .map(named -> scenario(named.name(), named.workload()))
        .toList();
  }

  private Scenario scenario(String name, BankWorkload workload) {
    List<Integer> threads = defaults.threadsBeside(workload.auditors());
    if (threads.getLast() > MOST_THREADS) {
      throw new BadInputException(
          "%d threads are too many for a bank; use at most %d"
              .formatted(threads.getLast(), MOST_THREADS));
    }
    if (workload.auditors() > 0 && settings.get(CommonSettings.ALLOCATION, false)) {
      throw new BadInputException(
          "allocation would mix the auditors' calls with the tellers'; measure it without auditors");
    }
    if (workload.insideWork().exists() && workload.operations().writingShare() == 0) {
      throw new BadInputException(
          "this mix changes no balance, so it has no place for inside-work; leave that out");
    }
    requireEnoughWork(workload, threads.getLast());
    return new Scenario(
        name,
        workload,
        subjects(workload.accounts()),
        threads,
        defaults.threadKind(ThreadKind.PLATFORM),
        defaults.iterationMillis(shortestTurnMillis(workload)));
  }

  private static long shortestTurnMillis(BankWorkload workload) {
    long workNanos = workload.localWork().nanos() + workload.insideWork().nanos();
    return Math.max(
        Math.max(
            workload.auditors() > 0 ? AUDITED_TURN_MILLIS : 0,
            workload.accounts() / ACCOUNTS_FOR_EACH_MILLISECOND),
        TimeUnit.NANOSECONDS.toMillis(FEWEST_CALLS_IN_TURN * workNanos));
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

  private static void requireEnoughWork(BankWorkload workload, int threads) {
    long needed = workload.operations().fewestAccounts(threads);
    if (workload.accounts() < needed) {
      throw new BadInputException(
          "this workload needs at least %d accounts, not %d; raise accounts"
              .formatted(needed, workload.accounts()));
    }
    if (threads > workload.mostThreads()) {
      throw new BadInputException(
          "this work is enough for %s, not %d; give fewer threads, or a longer trace"
              .formatted(Words.count(workload.mostThreads(), "thread"), threads));
    }
  }
}
