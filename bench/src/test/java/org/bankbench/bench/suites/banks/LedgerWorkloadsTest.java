package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerWorkloadsTest {
  private static final int ACCOUNTS = 64;
  private static final int OPERATIONS = 20_000;

  private final Ledger right = new SequentialBank(ACCOUNTS);

  @Test
  void smallBankKeepsItsWeights() {
    List<String> calls = new ArrayList<>();
    Bank recording =
        ledger(
            (_, method, args) -> {
              switch (method.getName()) {
                case "update", "getAmounts" -> calls.add(method.getName() + kinds((int[]) args[0]));
                case "deposit", "withdraw" -> calls.add("change" + kinds((int) args[0]));
                default -> {}
              }
              return method.invoke(right, args);
            });
    BankTrial trial = trial(recording, "workload", "smallbank");
    calls.clear();
    runTurn(trial);

    assertThat(
            calls.stream()
                .collect(
                    Collectors.groupingBy(
                        call -> call,
                        Collectors.collectingAndThen(
                            Collectors.counting(),
                            count -> Math.round(20.0 * count / OPERATIONS) * 5))))
        .isEqualTo(
            Map.of(
                "updateSCC",
                15L,
                "getAmountsSC",
                15L,
                "changeC",
                15L,
                "updateCC",
                25L,
                "changeS",
                15L,
                "updateSC",
                15L));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "7, 0", "7, 1.2", "64, 0"})
  void anEntryHasItsLegsInNoOrderAndReachesEveryAccount(int legs, String skew) {
    List<int[]> entries = new ArrayList<>();
    runTurn(
        trial(
            updating(
                (indices, update) -> {
                  entries.add(indices);
                  right.update(indices, update);
                }),
            "legs",
            "" + legs,
            "skew",
            skew));

    assertThat(entries).hasSize(OPERATIONS).allMatch(entry -> entry.length == legs);
    assertThat(entries.stream().filter(entry -> entry[0] > entry[1]).count())
        .isBetween(OPERATIONS * 45L / 100, OPERATIONS * 55L / 100);
    assertThat(entries.stream().flatMapToInt(Arrays::stream).distinct().count())
        .isGreaterThanOrEqualTo(skew.equals("0") ? ACCOUNTS : ACCOUNTS - 1);
  }

  @ParameterizedTest
  @CsvSource({"batch, 0", "smallbank, 0", "transfer, 1", "mixed, 1"})
  void theAuditFindsAHalfAppliedOrIgnoredUpdate(String workload, String insideWork) {
    Ledger half =
        updating(
            (indices, update) -> {
              long first = update.apply(right.getAmounts(indices))[0];
              right.update(new int[] {indices[0]}, _ -> new long[] {first});
            });
    String[] settings = {"workload", workload, "inside-work", insideWork};

    assertThat(runTurn(trial(new SequentialBank(ACCOUNTS), settings)))
        .containsEntry(Metric.REFUSALS, 0.0);
    assertThatThrownBy(() -> runTurn(trial(half, settings))).isInstanceOf(WrongResult.class);
    Ledger fresh = new SequentialBank(ACCOUNTS);
    Ledger ignoring =
        ledger(
            (_, method, args) ->
                method.getName().equals("update") ? null : method.invoke(fresh, args));
    assertThatThrownBy(() -> runTurn(trial(ignoring, settings))).isInstanceOf(WrongResult.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"transfer", "mixed", "smallbank", "batch"})
  void anAuditorAcceptsEveryTrueTotalAndNoneWithHalfATransfer(String workload) {
    BankTrial trial = trial(right, "workload", workload, "auditors", "1");
    for (int i = 0; i < 1_000; i++) {
      trial.teller(0).operate();
      trial.auditor(1).audit();
    }

    for (int inFlight = 1; inFlight <= 128; inFlight++) {
      right.withdraw(0, 1);
      assertThatThrownBy(trial.auditor(1)::audit).hasMessageContaining("a total taken during");
    }
  }

  @Test
  void auditorsLeaveTheTellersFewerCpusAndNeedAConcurrentBank() {
    List<Point> points = Plans.banks("banks", "sequential,coarse", "auditors", "2").points();

    assertThat(points).allMatch(point -> point.subject().name().equals("coarse"));
    assertThat(points.getLast().describe())
        .isEqualTo("coarse, transfer, 1024 accounts, 2 auditors, 6 threads");
  }

  @Test
  void theDefaultLegsFitTheAccountsAndGivenOnesMust() {
    assertThat(
            Plans.banks("workload", "batch", "accounts", "64").points().stream()
                .map(Point::scenario)
                .distinct())
        .containsExactly(
            "batch, 64 accounts, 2 legs",
            "batch, 64 accounts, 8 legs",
            "batch, 64 accounts, 32 legs");
    assertThatThrownBy(() -> Plans.banks("legs", "65", "accounts", "64"))
        .hasMessageContaining("at least 65 accounts");
  }

  @ParameterizedTest
  @CsvSource({
    "legs, 8, workload, hot, only the workload batch",
    "mix, read=1, workload, smallbank, leave out mix",
    "auditors, 1, allocation, true, allocation would mix",
    "mix, read=1, inside-work, 1, changes no balance",
    "auditors, 1, banks, sequential, leave out auditors",
    "accounts, 3, workload, smallbank, at least 4 accounts"
  })
  void settingsThatDoNotGoTogetherAreRefused(
      String one, String value, String other, String otherValue, String message) {
    assertThatThrownBy(() -> Plans.banks(one, value, other, otherValue))
        .hasMessageContaining(message);
  }

  @Test
  void onlyOperationsThatWriteCountTowardTheLockedShare() {
    Point point =
        Plans.banks("mix", "read=1,transfer=1", "inside-work", "200", "local-work", "300")
            .points()
            .getFirst();

    assertThat(point.workload().lockedShare()).hasValue(0.25);
  }

  /** S for a savings account, C for a checking one. */
  private static String kinds(int... indices) {
    return Arrays.stream(indices)
        .mapToObj(index -> index % 2 == 0 ? "S" : "C")
        .collect(Collectors.joining());
  }

  private static BankTrial trial(Bank bank, String... settings) {
    String[] all =
        Stream.concat(
                Stream.of("banks", "coarse", "accounts", "" + ACCOUNTS, "threads", "1"),
                Stream.of(settings))
            .toArray(String[]::new);
    return new BankTrial(Plans.banks(all).points().getFirst(), 1, bank);
  }

  private static Map<Metric, Double> runTurn(BankTrial trial) {
    trial.beginTurn(1);
    IntStream.range(0, OPERATIONS).forEach(_ -> trial.teller(0).operate());
    return trial.finishTurn();
  }

  private Ledger updating(BiConsumer<int[], Update> instead) {
    return ledger(
        (_, method, args) -> {
          if (!method.getName().equals("update")) {
            return method.invoke(right, args);
          }
          instead.accept((int[]) args[0], (Update) args[1]);
          return null;
        });
  }

  private static Ledger ledger(InvocationHandler handler) {
    return (Ledger)
        Proxy.newProxyInstance(
            Ledger.class.getClassLoader(), new Class<?>[] {Ledger.class}, handler);
  }
}
