package org.bankbench.bench.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.toolkit.BadInputException;

/** The scenarios of a request for banks. */
final class BankPlanner {
  private static final int LOW_CONTENTION_ACCOUNTS = 1_024;
  private static final int HIGH_CONTENTION_ACCOUNTS = 4;

  private final BankRegistry registry = BankRegistry.load();
  private final Function<UserFile, String> userBankNames;

  BankPlanner(Function<UserFile, String> userBankNames) {
    this.userBankNames = userBankNames;
  }

  List<Scenario> scenarios(Defaults defaults) {
    Settings settings = defaults.settings();
    boolean described = Stream.of(Keys.BANK_WORKLOAD, Keys.MIX, Keys.SKEW).anyMatch(settings::has);
    List<Integer> usualAccounts =
        described
            ? List.of(LOW_CONTENTION_ACCOUNTS)
            : List.of(LOW_CONTENTION_ACCOUNTS, HIGH_CONTENTION_ACCOUNTS);
    List<Subject> subjects = subjects(settings);
    List<Integer> threads = defaults.threads();
    Threading.Kind kind = defaults.threadKind(Threading.Kind.PLATFORM);
    List<Scenario> scenarios = new ArrayList<>();
    for (NamedWorkload named : settings.all(Keys.BANK_WORKLOAD, List.of(NamedWorkload.TRANSFER))) {
      Mix mix = settings.get(Keys.MIX, named.mix());
      for (int accounts : settings.all(Keys.ACCOUNTS, usualAccounts)) {
        for (double skew : settings.all(Keys.SKEW, List.of(named.skew()))) {
          for (int work : settings.all(Keys.LOCAL_WORK, List.of(0))) {
            var workload =
                new BankWorkload(accounts, mix, skew, named == NamedWorkload.DISJOINT, work);
            requireEnoughAccounts(workload, threads.getLast());
            scenarios.add(new Scenario(name(named, workload), workload, subjects, threads, kind));
            Planner.requireFewEnough(scenarios.size());
          }
        }
      }
    }
    return scenarios;
  }

  /** Says whether a subject may be run by several threads. */
  boolean isConcurrent(Subject subject) {
    return registry
        .find(subject.implementation())
        .map(bank -> bank.progress() != Progress.SINGLE_THREADED)
        .orElse(true);
  }

  private List<Subject> subjects(Settings settings) {
    List<Subject> subjects = new ArrayList<>();
    boolean anyHardware = false;
    for (BankProvider bank : banks(settings)) {
      if (bank.has(Trait.HARDWARE_TRANSACTIONS) && settings.has(Keys.HARDWARE_ATTEMPTS)) {
        anyHardware = true;
        for (int attempts : settings.all(Keys.HARDWARE_ATTEMPTS, List.of())) {
          subjects.add(new Subject(bank.name() + "@" + attempts, bank.name(), attempts, null));
        }
      } else {
        subjects.add(Subject.named(bank.name()));
      }
    }
    if (settings.has(Keys.HARDWARE_ATTEMPTS) && !anyHardware) {
      throw new BadInputException("hardware-attempts needs an HTM bank; add one, such as htm");
    }
    for (UserFile file : settings.all(Keys.BANK_FILE, List.of())) {
      String implementation = userBankNames.apply(file);
      long namesakes =
          subjects.stream().filter(s -> s.implementation().equals(implementation)).count();
      String name = namesakes == 0 ? implementation : implementation + "#" + (namesakes + 1);
      subjects.add(new Subject(name, implementation, null, file));
    }
    return subjects;
  }

  private List<BankProvider> banks(Settings settings) {
    List<String> names = settings.all(Keys.BANKS, List.of());
    if (names.isEmpty()) {
      return registry.all().stream().filter(bank -> bank.has(Trait.DEFAULT_COMPARISON)).toList();
    }
    return names.contains(Keys.EVERY)
        ? registry.all()
        : names.stream().map(name -> registry.find(name).orElseThrow()).toList();
  }

  private static void requireEnoughAccounts(BankWorkload workload, int threads) {
    long needed = (workload.mix().transfers() > 0 ? 2L : 1L) * (workload.disjoint() ? threads : 1);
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
