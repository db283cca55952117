package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.SequentialBank;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.measure.fork.ZipfTable;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BankTrialTest {
  private static final int ACCOUNTS = 16;
  private static final int OPERATIONS = 40_000;

  private final Bank reference = new SequentialBank(ACCOUNTS);
  private final List<String> calls = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void aRightBankPassesTheAuditWithNoRefusal(NamedWorkload workload) {
    assertThat(runTurn(trial(workload.label(), reference, 1), 0))
        .containsEntry(Metric.REFUSALS, 0.0);
  }

  @Test
  void eachTurnCountsOnlyItsOwnOperationsAndSurplusWorkersGetNoTeller() {
    BankTrial trial = trial("transfer", reference, 1);
    runTurn(trial, 0);

    assertThat(runTurn(trial, 3)).containsEntry(Metric.OPERATIONS, (double) OPERATIONS);
    assertThat(trial.teller(4)).isNull();
  }

  @Test
  void theAuditFindsLostMoney() {
    Bank leaking = transferring((from, amount) -> reference.withdraw(from, amount));

    assertThatThrownBy(() -> runTurn(trial("transfer", leaking, 1), 0))
        .hasMessageContaining("the bank lost");
  }

  @Test
  void theAuditFindsABankThatDoesNothing() {
    assertThatThrownBy(() -> runTurn(trial("transfer", transferring((_, _) -> 0L), 1), 0))
        .hasMessageContaining("wrong accounts");
  }

  @Test
  void theAuditFindsABankThatRefusesForNoReason() {
    Bank lazy =
        transferring(
            (_, _) -> {
              throw new IllegalStateException();
            });

    assertThatThrownBy(() -> runTurn(trial("transfer", lazy, 1), 0))
        .hasMessageContaining("refused 40000 calls");
  }

  @Test
  void mixedKeepsItsProportions() {
    runTurn(trial("mixed", recording(), 1), 0);

    assertThat(share("getAmount")).isCloseTo(0.5, within(0.01));
    assertThat(share("deposit")).isCloseTo(0.125, within(0.01));
    assertThat(share("withdraw")).isCloseTo(0.125, within(0.01));
    assertThat(share("transfer")).isCloseTo(0.25, within(0.01));
  }

  @Test
  void disjointThreadsKeepToTheirOwnAccounts() {
    runTurn(trial("disjoint", recording(), 1), 1);

    assertThat(calls)
        .filteredOn(call -> call.startsWith("transfer"))
        .hasSize(OPERATIONS)
        .allMatch(call -> call.matches("transfer\\[[4-7], [4-7], .*"));
  }

  @Test
  void theSeedDecidesTheOperations() {
    assertThat(firstCalls(7)).isEqualTo(firstCalls(7)).isNotEqualTo(firstCalls(8));
  }

  @Test
  void theGeneratorAllocatesNothing() {
    Teller teller = trial("hot", reference, 1).teller(0);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    teller.operate();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 1_000_000; i++) {
      teller.operate();
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
  }

  @Test
  void ranksFollowZipfsLaw() {
    ZipfTable table = new ZipfTable(50, 1.2);
    int draws = 1_000_000;
    int[] seen = new int[50];
    new SplittableRandom(1).longs(draws).forEach(bits -> seen[table.rank(bits)]++);

    double weights = IntStream.rangeClosed(1, 50).mapToDouble(rank -> Math.pow(rank, -1.2)).sum();
    for (int rank = 0; rank < 50; rank++) {
      double expected = draws * Math.pow(rank + 1, -1.2) / weights;
      assertThat((double) seen[rank]).isCloseTo(expected, within(5 * Math.sqrt(expected)));
    }
  }

  private List<String> firstCalls(long seed) {
    Teller teller = trial("mixed", recording(), seed).teller(0);
    calls.clear();
    IntStream.range(0, 50).forEach(_ -> teller.operate());
    return List.copyOf(calls);
  }

  private double share(String method) {
    return (double) calls.stream().filter(call -> call.startsWith(method + "[")).count()
        / OPERATIONS;
  }

  private static BankTrial trial(String workload, Bank bank, long seed) {
    Point point =
        Plans.banks(
                "banks", "coarse", "workload", workload, "accounts", "" + ACCOUNTS, "threads", "4")
            .points()
            .getFirst();
    return new BankTrial(point, seed, bank);
  }

  private static Map<Metric, Double> runTurn(BankTrial trial, int thread) {
    trial.beginTurn(1);
    Teller teller = trial.teller(thread);
    IntStream.range(0, OPERATIONS).forEach(_ -> teller.operate());
    return trial.finishTurn();
  }

  private Bank recording() {
    Bank fresh = new SequentialBank(ACCOUNTS);
    return (Bank)
        Proxy.newProxyInstance(
            Bank.class.getClassLoader(),
            new Class<?>[] {Bank.class},
            (_, method, args) -> {
              calls.add(method.getName() + Arrays.toString(args));
              return method.invoke(fresh, args);
            });
  }

  private Bank transferring(BiFunction<Integer, Long, Long> instead) {
    return (Bank)
        Proxy.newProxyInstance(
            Bank.class.getClassLoader(),
            new Class<?>[] {Bank.class},
            (_, method, args) ->
                method.getName().equals("transfer")
                    ? instead.apply((Integer) args[0], (Long) args[2])
                    : method.invoke(reference, args));
  }
}
