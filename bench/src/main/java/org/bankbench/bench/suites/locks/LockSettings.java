package org.bankbench.bench.suites.locks;

import static org.bankbench.bench.config.Parsers.decimal;
import static org.bankbench.bench.config.Parsers.integer;
import static org.bankbench.bench.config.Parsers.oneOf;

import java.util.Arrays;
import java.util.List;
import org.bankbench.bench.config.OwnCodeSettings;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.SimulationSettings;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/** The settings that only locks have. The default sizes are those of the published experiments. */
final class LockSettings {
  static final List<String> NAMES = Arrays.stream(LockKind.values()).map(LockKind::id).toList();

  static final int TOKENS_INSIDE = 1_000;
  static final int MATRIX_INSIDE = 15;

  static final Setting<String> LOCKS =
      Setting.list("locks", "NAME", Parsers.subject("lock", () -> NAMES))
          .describedAs("Locks to compare; see 'bankbench list'.")
          .byDefault(Parsers.EVERY);
  static final Setting<UserFile> LOCK_FILE =
      Setting.of(
              "lock-file",
              Setting.Shape.PATHS,
              "PATH",
              text -> Parsers.file(text, SolutionKind.LOCK))
          .describedAs(
              "Your own lock, measured beside the others: a .java or .kt file, a project folder or"
                  + " a jar.");
  static final Setting<LockWorkload.WorkKind> WORKLOAD =
      Setting.list("workload", "NAME", oneOf("workload", LockWorkload.WorkKind.values()))
          .describedAs(Labelled.choices(LockWorkload.WorkKind.values()) + ".")
          .byDefault("consume-cpu");
  static final Setting<Integer> INSIDE =
      Setting.list("inside", "N", integer(0, 100_000_000))
          .describedAs(
              "Work under the lock: tokens (default %d), or the side of a matrix (default %d)."
                  .formatted(TOKENS_INSIDE, MATRIX_INSIDE));
  static final Setting<Integer> OUTSIDE =
      Setting.list("outside", "N", integer(0, 100_000_000))
          .describedAs(
              "Work between acquisitions. Default: 0, and also a low-contention size if --inside is"
                  + " not given.");
  static final Setting<Double> INSIDE_PERCENT =
      Setting.list("inside-percent", "PCT", decimal(0.1, 99.9))
          .describedAs("For factorial: the shares of time under the lock.")
          .byDefault("85", "8", "0.5");
  static final Setting<Boolean> YIELD =
      Setting.toggle("yield")
          .describedAs(
              "Yields before locking and before unlocking. Default: on for consume-cpu and"
                  + " matrix, except in a simulation.");
  static final Setting<Integer> YIELDS_BEFORE =
      Setting.one("yields-before", "N", integer(0, 1_000))
          .describedAs("Yields before locking, whatever --yield says.");
  static final Setting<Integer> ACTIONS =
      Setting.one("actions", "N", integer(1, 2_000_000_000))
          .describedAs(
              "Acquisitions in a round (for generated text, lines of ten words). Default: about"
                  + " half an iteration's worth.");
  static final Setting<UserFile> TEXT_FILE =
      Setting.of("text-file", Setting.Shape.PATHS, "PATH", Parsers::textFile)
          .describedAs("For text: counts the words of this file instead of generated ones.");
  static final Setting<LockWorkload.Waiting> WAITING =
      Setting.one("waiting", "HOW", oneOf("way of waiting", LockWorkload.Waiting.values()))
          .describedAs(
              "spin or spin-then-park, for our locks. Default: spin only for factorial with a CPU"
                  + " for each thread.");
  static final Setting<Integer> SIMULATE_NODES =
      Setting.one("simulate-nodes", "N", integer(2, 64))
          .describedAs(
              "Pretends that this machine has N NUMA nodes. Shows locality, and not speed; for that, see --simulate.");

  /** In the order of the help. */
  static final List<Setting<?>> ALL =
      List.of(
          LOCKS,
          LOCK_FILE,
          OwnCodeSettings.CLASS_PATH,
          OwnCodeSettings.CLASS,
          WORKLOAD,
          INSIDE,
          OUTSIDE,
          INSIDE_PERCENT,
          YIELD,
          YIELDS_BEFORE,
          ACTIONS,
          TEXT_FILE,
          WAITING,
          SIMULATE_NODES,
          SimulationSettings.SIMULATE,
          SimulationSettings.STALL);

  private LockSettings() {}
}
