package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.SequentialBank;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.TimedTurn;
import org.bankbench.support.Spin;
import org.bankbench.toolkit.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The machine can only make a call later, so each bound here is one that it cannot break. */
class OfferedLoadTest {
  private static final long MILLI = 1_000_000;

  @TempDir Path folder;

  @Test
  void aBankThatSleepsFor20MillisInEvery200HasA99thPercentileNear18() throws InterruptedException {
    BankTrial trial =
        trial(
            () -> {
              while (Math.floorMod(System.nanoTime(), 200 * MILLI) < 20 * MILLI) {
                LockSupport.parkNanos(MILLI / 10);
              }
            });

    TimedTurn loaded = trial.timedTurn(new Offer(20_000, 600 * MILLI, 1, false));
    TimedTurn atFullSpeed = trial.timedTurn(new Offer(TimedTurn.FULL_SPEED, 200 * MILLI, 1, false));

    assertThat(percentile(loaded, 99)).isGreaterThan(16 * MILLI);
    assertThat(percentile(atFullSpeed, 99)).isLessThan(percentile(loaded, 99) / 10);
  }

  @Test
  void aBankThatCannotKeepUpIsCalledSoWithTheRateThatItReached() throws InterruptedException {
    TimedTurn turn =
        trial(() -> Spin.forNanos(MILLI)).timedTurn(new Offer(10_000, 100 * MILLI, 1, false));

    assertThat(turn.behind()).isTrue();
    assertThat(turn.achieved()).isBetween(1.0, 1_000.0);
  }

  @Test
  void theFloorCallsNoBank() throws InterruptedException {
    BankTrial trial =
        trial(
            () -> {
              throw new AssertionError();
            });

    assertThat(trial.timedTurn(new Offer(10_000, 20 * MILLI, 1, true)).calls()).isNotEmpty();
    assertThatThrownBy(() -> trial.timedTurn(new Offer(10_000, 20 * MILLI, 1, false)))
        .isInstanceOf(WrongResult.class);
  }

  @ParameterizedTest
  @CsvSource({
    "mix, 'read=1,deposit=2,withdraw=3,transfer=4,total=5,statement=5', '5,10,15,20,25,25'",
    "workload, smallbank, '15,15,15,25,15,15'"
  })
  void eachCallIsNamedForWhatItIs(String setting, String value, String percents) {
    Point point = Plans.banks(setting, value, "accounts", "16", "threads", "1").points().getFirst();
    Teller teller = new BankTrial(point, 1, new SequentialBank(16)).teller(0);
    int[] seen = new int[point.workload().kinds().size()];

    IntStream.range(0, 100_000).forEach(_ -> seen[teller.operateAndName()]++);

    assertThat(Arrays.stream(seen).mapToObj(count -> "" + Math.round(count / 1e3)))
        .containsExactly(percents.split(","));
  }

  @Test
  void arrivalsAreASeededPoissonStream() {
    Teller teller = trial(() -> {}).teller(0);
    double[] gaps = DoubleStream.generate(teller.gaps(7)).limit(50_000).toArray();

    assertThat(Arrays.stream(gaps).average().orElseThrow()).isCloseTo(1, within(0.02));
    assertThat(Arrays.stream(gaps).filter(gap -> gap > 1).count() / 5e4)
        .isCloseTo(1 / Math.E, within(0.01));
    assertThat(teller.gaps(7).getAsDouble()).isEqualTo(gaps[0]);
  }

  @Test
  void aTraceKeepsItsBurstsAndIsOfferedAtItsOwnRate() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("t.csv"),
            "from,to,amount,time_ms\na,b,1,0\na,b,1,1\na,b,1,2\na,b,1,12\n");
    Point point = Plans.banks("trace", csv.toString(), "threads", "1").points().getFirst();
    try (Workspace workspace = new Workspace()) {
      String tape = ((BankWorkload) point.workload()).operations().prepare(workspace);
      Teller teller = new BankTrial(point, 1, new SequentialBank(2), tape).teller(0);

      assertThat(DoubleStream.generate(teller.gaps(3)).skip(1).limit(8).sorted().toArray())
          .containsExactly(new double[] {0.25, 0.25, 0.25, 0.25, 1, 1, 2.5, 2.5}, within(1e-9));
    }
    assertThat(point.effort().load().rates()).containsExactly(250.0);
  }

  @ParameterizedTest
  @CsvSource({
    "rate, fast, such as 300000 or 300k",
    "rate, 0, from 1 to",
    "rate, trace, only a trace with times",
    "objective, 200us, such as p99.9=200us",
    "objective, p999=1ms, from 1 to 99.9999",
    "objective, p99=200, a time with its unit"
  })
  void aLoadThatMakesNoSenseIsRefused(String setting, String value, String message) {
    assertThatThrownBy(() -> Plans.banks(setting, value)).hasMessageContaining(message);
  }

  private static long percentile(TimedTurn turn, double percentile) {
    return TimedTurn.merge(List.of(turn), _ -> true).getValueAtPercentile(percentile);
  }

  private static BankTrial trial(Runnable beforeEachTransfer) {
    Bank right = new SequentialBank(16);
    InvocationHandler handler =
        (_, method, args) -> {
          if (method.getName().equals("transfer")) {
            beforeEachTransfer.run();
          }
          return method.invoke(right, args);
        };
    return new BankTrial(
        Plans.banks("accounts", "16", "threads", "1").points().getFirst(),
        1,
        (Bank)
            Proxy.newProxyInstance(
                Bank.class.getClassLoader(), new Class<?>[] {Bank.class}, handler));
  }
}
