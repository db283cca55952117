package org.bankbench.check.lincheck;

import static org.bankbench.api.Bank.MAX_AMOUNT;
import static org.bankbench.check.harness.Call.deposit;
import static org.bankbench.check.harness.Call.read;
import static org.bankbench.check.harness.Call.total;
import static org.bankbench.check.harness.Call.transfer;
import static org.bankbench.check.harness.Call.withdraw;
import static org.bankbench.check.lincheck.ParallelScenario.ACCOUNTS;
import static org.bankbench.check.lincheck.ParallelScenario.with;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bankbench.check.harness.Call;

/** The scenarios of the linearizability layer. */
final class ParallelScenarios {
  private static final long NEARLY_FULL = MAX_AMOUNT - 1;

  private ParallelScenarios() {}

  /** Small enough to explore deeply, and aimed at the usual mistakes. */
  static List<ParallelScenario> aimed() {
    return List.of(
        // Money, or room, for only one of two calls.
        with(NEARLY_FULL).thread(deposit(0, 1)).thread(deposit(0, 1)),
        with(1).thread(withdraw(0, 1)).thread(withdraw(0, 1)),
        with(1).thread(deposit(0, 2)).thread(withdraw(0, 1)),
        // Transfers that meet: opposed, alike, from one source, to one target, in a chain.
        with(5, 5).thread(transfer(0, 1, 1)).thread(transfer(1, 0, 2)),
        with(5).thread(transfer(0, 1, 1)).thread(transfer(0, 1, 2)),
        with(0, 1).thread(transfer(1, 0, 1)).thread(transfer(1, 2, 1)),
        with(1, NEARLY_FULL, 1).thread(transfer(0, 1, 1)).thread(transfer(2, 1, 1)),
        with(1).thread(transfer(0, 1, 1)).thread(transfer(1, 2, 1)),
        // Reads across a transfer, in both orders and both directions.
        with(1).thread(transfer(0, 1, 1)).thread(read(0), read(1)),
        with(1).thread(transfer(0, 1, 1)).thread(read(1), read(0)),
        with(0, 1).thread(transfer(1, 0, 1)).thread(read(0), read(1)),
        with(0, 1).thread(transfer(1, 0, 1)).thread(read(1), read(0)),
        // Totals across each kind of change.
        with(1).thread(transfer(0, 2, 1)).thread(total()),
        with(0, 0, 1).thread(transfer(2, 0, 1)).thread(total()),
        with(0, 0, 2).thread(deposit(0, 1), withdraw(2, 2)).thread(total()),
        with(0).thread(deposit(0, 1), total()).thread(read(0), total()),
        // A transfer against a change of one of its accounts.
        with(1).thread(transfer(0, 1, 1)).thread(withdraw(0, 1)),
        with(1, NEARLY_FULL).thread(transfer(0, 1, 1)).thread(deposit(1, 1)),
        with(0, MAX_AMOUNT).thread(transfer(0, 1, 1)).thread(withdraw(1, 1), deposit(0, 1)),
        // A refused call must not show even for a moment.
        with(1, MAX_AMOUNT).thread(transfer(0, 1, 1)).thread(read(0), total()),
        with(1).thread(withdraw(0, 2), deposit(0, MAX_AMOUNT)).thread(read(0)),
        with(1).thread(transfer(0, ACCOUNTS, 1)).thread(withdraw(0, 1)),
        // A balance that returns to an earlier value.
        with(1).thread(transfer(0, 1, 1), transfer(1, 0, 1)).thread(total(), read(0)),
        // What takes three threads: a cycle, a queue of waiters, two helpers.
        with(1, 1, 1).thread(transfer(0, 1, 1)).thread(transfer(1, 2, 1)).thread(transfer(2, 0, 1)),
        with(0).thread(deposit(0, 1)).thread(deposit(0, 2)).thread(deposit(0, 4)),
        with(1).thread(transfer(0, 1, 1)).thread(total()).thread(withdraw(1, 1)));
  }

  /** Scenarios whose threads have no account in common. */
  static List<ParallelScenario> disjoint() {
    return List.of(
        with(5).thread(transfer(0, 1, 1), read(0)).thread(deposit(2, 1), withdraw(2, 1)),
        with(0, 0, 5).thread(deposit(0, 1), read(0)).thread(transfer(2, 1, 1), withdraw(2, 1)));
  }

  /** Scenarios whose threads only read. */
  static List<ParallelScenario> readOnly() {
    return List.of(with(1, 2, 4).thread(read(0), total()).thread(total(), read(0)));
  }

  /**
   * Each account starts near zero or near the ceiling, so that refusals depend on the order. Half
   * the calls are of the {@code optional} methods, if there are any.
   */
  static ParallelScenario random(
      Random random, int threads, int callsEach, List<Call.Method> optional) {
    ParallelScenario scenario =
        with(
            LongStream.generate(() -> random.nextInt(4))
                .map(margin -> random.nextInt(3) == 0 ? MAX_AMOUNT - margin : margin)
                .limit(ACCOUNTS)
                .toArray());
    for (int thread = 0; thread < threads; thread++) {
      scenario =
          scenario.thread(
              Stream.generate(() -> randomCall(random, optional))
                  .limit(callsEach)
                  .toArray(Call[]::new));
    }
    return scenario;
  }

  private static Call randomCall(Random random, List<Call.Method> optional) {
    if (!optional.isEmpty() && random.nextBoolean()) {
      return LedgerScenarios.randomCall(random, optional.get(random.nextInt(optional.size())));
    }
    int account = random.nextInt(ACCOUNTS);
    int amount = random.nextInt(1, 3);
    return switch (random.nextInt(7)) {
      case 0 -> read(account);
      case 1 -> total();
      case 2 -> deposit(account, amount);
      case 3 -> withdraw(account, amount);
      default -> transfer(account, (account + random.nextInt(1, ACCOUNTS)) % ACCOUNTS, amount);
    };
  }
}
