package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnWorkTest {
  private static final int CALLS = 40_000;

  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  private record Call(String method, Object[] arguments) {}

  private final List<Call> calls = new ArrayList<>();

  @Test
  void theHotAccountsGetTheirShareOfThePicks() {
    operate("accounts", "1000", "hot", "1%=80%", "mix", "read=1");

    Map<Object, Long> picks =
        calls.stream().collect(Collectors.groupingBy(it -> it.arguments[0], Collectors.counting()));
    for (int account = 0; account < 10; account++) {
      assertThat((double) picks.get(account) / CALLS).isCloseTo(0.08, within(0.005));
    }
    assertThat(picks).hasSizeGreaterThan(990);
  }

  @Test
  void weightsMayBeFractionsAndAStatementReadsTenAccounts() {
    operate("mix", "transfer=0.75,read=0.2,statement=0.05");

    List<Call> statements = calls.stream().filter(it -> it.method.equals("getAmounts")).toList();
    assertThat((double) statements.size() / CALLS).isCloseTo(0.05, within(0.005));
    assertThat(statements).allMatch(call -> ((int[]) call.arguments[0]).length == 10);
  }

  @Test
  void aStatementFindsEnoughAccountsWhenFewerAreEverPicked() {
    operate("mix", "statement=1", "statement-size", "5", "hot", "20%=100%", "accounts", "10");

    assertThat(calls)
        .hasSize(CALLS)
        .allMatch(call -> Arrays.stream((int[]) call.arguments[0]).distinct().count() == 5);
  }

  @Test
  void aTimeAsWorkLastsAtLeastThatLong() {
    long start = System.nanoTime();
    Computation.parse("2ms").run();

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(2_000_000);
  }

  @Test
  void theNameSaysWhatWasTypedAndTheLockedShareNeedsOneUnit() {
    Point point = point("mix", "read=99.5%,transfer=0.5%", "hot", "1%=80%", "local-work", "0.1ms");

    assertThat(point.scenario())
        .isEqualTo("mix read=99.5 transfer=0.5, 1024 accounts, hot 1%=80%, local work 100us");
    assertThat(point("local-work", "3us", "inside-work", "1us").workload().lockedShare())
        .hasValue(0.25);
    assertThat(point("local-work", "300", "inside-work", "1us").workload().lockedShare()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "hot, 80, accounts, 100, such as 1%=80%",
    "hot, 80%=1%, accounts, 100, below the second",
    "hot, 1%=80%, accounts, 99, at least 100 accounts",
    "hot, 1%=100%, accounts, 100, at least 200 accounts",
    "hot, 1%=80%, skew, 1, keep one",
    "mix, statement=1, accounts, 9, at least 10 accounts",
    "mix, read=1, statement-size, 3, no statements",
    "mix, 'read=1000000,total=0.00001', accounts, 9, fewer decimals",
    "local-work, 2s, accounts, 9, at most 100ms",
    "local-work, 5 weeks, accounts, 9, a time with its unit"
  })
  void workThatCannotBeDoneIsRefused(
      String one, String value, String other, String otherValue, String message) {
    assertThatThrownBy(() -> point(one, value, other, otherValue)).hasMessageContaining(message);
  }

  private static Point point(String... settings) {
    return Plans.banks(settings).points().getFirst();
  }

  private void operate(String... settings) {
    Point point = point(settings);
    Ledger right = new SequentialBank(((BankWorkload) point.workload()).accounts());
    InvocationHandler recorder =
        (_, method, args) -> {
          calls.add(new Call(method.getName(), args));
          return method.invoke(right, args);
        };
    Object bank =
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Ledger.class}, recorder);
    BankTrial trial = new BankTrial(point, 1, (Bank) bank);
    calls.clear();
    IntStream.range(0, CALLS).forEach(_ -> trial.teller(0).operate());
  }
}
