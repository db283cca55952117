package org.bankbench.bench.suites.banks;

import static org.bankbench.bench.config.Parsers.decimal;
import static org.bankbench.bench.config.Parsers.integer;
import static org.bankbench.bench.config.Parsers.oneOf;

import java.util.List;
import org.bankbench.api.BankRegistry;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.LoadSettings;
import org.bankbench.bench.config.OwnCodeSettings;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.SimulationSettings;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.UserFile;

/** The settings that only banks have. */
final class BankSettings {
  static final int HIGH_CONTENTION_ACCOUNTS = 4;

  /** Enough for threads to gain from each other, and little enough for banks to differ. */
  static final Computation SCALING_LOCAL_WORK = new Computation(200, 0);

  static final Setting<String> BANKS =
      Setting.list("banks", "NAME", Parsers.subject("bank", () -> BankRegistry.load().names()))
          .describedAs(
              "Banks to compare, or 'all'; see 'bankbench list'. Default: some of every family.");
  static final Setting<UserFile> BANK_FILE =
      Setting.of("bank-file", Setting.Shape.PATHS, "PATH", Parsers::file)
          .describedAs(
              "Your own bank, measured beside the others: a .java or .kt file, a project folder or"
                  + " a jar.");
  static final Setting<NamedWorkload> WORKLOAD =
      Setting.list("workload", "NAME", oneOf("workload", NamedWorkload.values()))
          .describedAs(Labelled.choices(NamedWorkload.values()) + ".")
          .byDefault("transfer");
  static final Setting<UserFile> TRACE =
      Setting.of("trace", Setting.Shape.PATHS, "FILE", Parsers::plainFile)
          .describedAs(
              "Replays your own calls, from a CSV file with the columns from, to and amount, and"
                  + " perhaps operation and time; up to 20 million rows.");
  static final Setting<Integer> ACCOUNTS =
      Setting.list("accounts", "N", integer(1, 50_000_000))
          .describedAs(
              "Numbers of accounts; with no workload given, "
                  + HIGH_CONTENTION_ACCOUNTS
                  + " is added to the default.")
          .byDefault("1024");
  static final Setting<Mix> MIX =
      Setting.of("mix", Setting.Shape.WEIGHTS, "OP=N,..", Mix::parse)
          .describedAs(
              "Your own weights, which may be fractions, for "
                  + Labelled.choices(Mix.Operation.values())
                  + ".");
  static final Setting<Integer> STATEMENT_SIZE =
      Setting.one("statement-size", "N", integer(2, 100))
          .describedAs("The accounts that a statement reads at one instant; needs a Ledger.")
          .byDefault("10");
  static final Setting<Spread> HOT =
      Setting.<Spread>list("hot", "A%=P%", Spread.Hot::parse)
          .describedAs("That share of the accounts gets that share of the picks, as in 1%=80%.");
  static final Setting<Spread> SKEW =
      Setting.<Spread>list("skew", "S", decimal(0, 3).andThen(Spread.Zipf::new))
          .describedAs("Zipf exponents for the choice of account; 0 is uniform.");
  static final Setting<Computation> LOCAL_WORK =
      Setting.list("local-work", "WORK", Computation::parse)
          .describedAs(
              "Private work between operations: tokens, or a time such as 100us. With no workload"
                  + " or accounts given, a scenario with "
                  + SCALING_LOCAL_WORK.describe()
                  + " is added.")
          .byDefault("0");
  static final Setting<Computation> INSIDE_WORK =
      Setting.list("inside-work", "WORK", Computation::parse)
          .describedAs("Such work inside each operation that changes balances; needs a Ledger.")
          .byDefault("0");
  static final Setting<Integer> LEGS =
      Setting.list("legs", "N", integer(2, 1_000))
          .describedAs("Accounts in each entry of the batch workload, which this option implies.")
          .byDefault("2", "8", "32", "128", "1000");
  static final Setting<Integer> AUDITORS =
      Setting.list("auditors", "N", integer(0, 1_000))
          .describedAs(
              "Threads that take and verify totals without rest, beside the --threads tellers.")
          .byDefault("0");
  static final Setting<Integer> HARDWARE_ATTEMPTS =
      Setting.list("hardware-attempts", "N", integer(0, 10_000))
          .describedAs(
              "Measures each HTM bank once for each limit on attempts; 0 forces the fallback.");

  /** In the order of the help. */
  static final List<Setting<?>> ALL =
      List.of(
          BANKS,
          BANK_FILE,
          OwnCodeSettings.CLASS_PATH,
          OwnCodeSettings.CLASS,
          WORKLOAD,
          TRACE,
          ACCOUNTS,
          MIX,
          STATEMENT_SIZE,
          HOT,
          SKEW,
          LOCAL_WORK,
          INSIDE_WORK,
          LEGS,
          AUDITORS,
          HARDWARE_ATTEMPTS,
          LoadSettings.RATE,
          LoadSettings.OBJECTIVE,
          CommonSettings.LATENCY,
          SimulationSettings.SIMULATE,
          SimulationSettings.FORECAST,
          SimulationSettings.STALL);

  private BankSettings() {}
}
