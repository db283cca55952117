package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.toolkit.Workspace;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final String CLEAN =
      """
      operation,from,to,amount
      transfer,Müller,Möller,1234.5
      read,Möller,,
      deposit,,shop,0.25
      withdraw,shop,,7
      statement,shop,,
      total,,,
      """;

  @TempDir Path folder;
  @AutoClose private final Workspace workspace = new Workspace();

  @Test
  void theCallsAreReplayedInCentsAndUndoneTheNextTime() throws IOException {
    assertThat(replayed(CLEAN.getBytes(StandardCharsets.UTF_8), 12))
        .containsExactly(
            "transfer[0, 1, 123450]",
            "getAmount[1]",
            "deposit[2, 25]",
            "withdraw[2, 700]",
            "getAmounts[[2, 0, 1]]",
            "getTotalAmountnull",
            "transfer[1, 0, 123450]",
            "getAmount[1]",
            "withdraw[2, 25]",
            "deposit[2, 700]",
            "getAmounts[[2, 0, 1]]",
            "getTotalAmountnull");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "windows-1252"})
  void aSpreadsheetsFileGivesTheSameCalls(String charset) throws IOException {
    String saved =
        """
        Payments, March;;;;

        Type;Sender account;"toAccountId";Amount (EUR);Remark
        Transfer;Müller; Möller ;1.234,50 €;"the ""rent"";
        late"
        ;;;;
        Balance;Möller;;;
        CASH_IN;-;shop;0,25;
        Withdrawal;shop;;7;
        statement;shop;;;
        total;;;;
        Total;;;1.241,75;
        """;

    assertThat(replayed(saved.replace("\n", "\r\n").getBytes(charset), 12))
        .isEqualTo(replayed(CLEAN.getBytes(StandardCharsets.UTF_8), 12));
  }

  @Test
  void noCallIsRefusedHoweverLargeTheAmountsAndUnevenTheTellers() throws IOException {
    Point point = plan("from,to,amount\na,b,9e18\na,c,0.01\na,b,5e17\n", "2");
    BankTrial trial = trial(point, new SequentialBank(3));

    IntStream.range(0, 10_001).forEach(_ -> trial.teller(0).operate());
    trial.teller(1).operate();

    assertThat(trial.finishTurn()).containsEntry(Metric.REFUSALS, 0.0);
    assertThat(point.workload().notes()).anyMatch(note -> note.contains("divided by 100000,"));
  }

  @Test
  void theSummarySaysWhatWasFoundAndTheResultsNameNoAccount() throws IOException {
    Plan plan =
        Plans.banks(
            "trace",
            write("from,to,amount\nAnna,Boris,1\nAnna,Anna,2\nAnna,Clara,3\n"),
            "threads",
            "1");
    try (RunFolder run = RunFolder.open(folder)) {
      run.save(Results.start("", Machine.current(), Jvm.current(List.of(), List.of()), plan));
    }

    assertThat(String.join(" ", plan.points().getFirst().workload().notes()))
        .contains("2 rows over 3 accounts: 100% transfer. The hottest account gets 50%")
        .contains("Line 3: a transfer to the same account")
        .contains("stays in the cache");
    assertThat(RunFolder.load(folder).plan()).isEqualTo(plan);
    assertThat(folder.resolve(RunFolder.RESULTS_FILE))
        .content()
        .contains("checksum")
        .doesNotContain("Anna");
  }

  @ParameterizedTest
  @CsvSource({
    "time, 3.5, 1.5",
    "time_ms, 3500, 1500",
    "timestamp, 1700000003500, 1700000001500",
    "Time, 2025-02-01T01:00:01.5+01:00, 2025-01-31T23:59:59.5Z",
    "Time, 01/02/2025 1:00:01 PM, 01/02/2025 12:59:59 PM"
  })
  void timesAreReadAsTheyAreUsuallyWrittenAndPutTheRowsInOrder(
      String header, String later, String earlier) throws IOException {
    String csv = "from,to,amount,%s\na,b,1,%s\nb,a,2,%s\n".formatted(header, later, earlier);

    assertThat(((BankWorkload) plan(csv, "1").workload()).trace().orElseThrow().rate())
        .isCloseTo(0.5, within(1e-6));
    assertThat(replayed(csv.getBytes(StandardCharsets.UTF_8), 1))
        .containsExactly("transfer[1, 0, 2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,amount/a,b,1//a,b,ten | :4: 'ten' is no amount
          from,to,amount/a,b,-1 | :2: '-1' is no amount
          from,to,amount/a,,1 | :2: no account under 'to'
          from,to,amount/a,b,1,5 | :2: more cells
          from,to,amount,type/a,b,1,SEPA | :2: 'SEPA' is no operation
          from,to,amount,time/a,b,1,noon | :2: 'noon' is no time
          from,to,amount/a,b,1/"a,b,1 | :3: a quotation mark is never closed
          from_id,from_name,to,amount/1,a,b,1 | rename all but one
          a,b,1 | no header
          from,to,amount | no row
          """)
  void aBadTraceIsRefusedByItsLine(String lines, String message) {
    assertThatThrownBy(() -> plan(lines.replace('/', '\n'), "1")).hasMessageContaining(message);
  }

  private String write(String csv) throws IOException {
    return Files.writeString(folder.resolve("trace.csv"), csv).toString();
  }

  private Point plan(String csv, String threads) throws IOException {
    return Plans.banks("trace", write(csv), "threads", threads).points().getLast();
  }

  private BankTrial trial(Point point, Bank bank) {
    return new BankTrial(
        point, 1, bank, ((BankWorkload) point.workload()).operations().prepare(workspace));
  }

  private List<String> replayed(byte[] csv, int count) throws IOException {
    Path file = Files.write(folder.resolve("trace.csv"), csv);
    Point point = Plans.banks("trace", file.toString(), "threads", "1").points().getFirst();
    Ledger right = new SequentialBank(((BankWorkload) point.workload()).accounts());
    List<String> calls = new ArrayList<>();
    InvocationHandler recorder =
        (_, method, args) -> {
          calls.add(method.getName() + Arrays.deepToString(args));
          return method.invoke(right, args);
        };
    BankTrial trial =
        trial(
            point,
            (Bank)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Ledger.class}, recorder));
    calls.clear();
    IntStream.range(0, count).forEach(_ -> trial.teller(0).operate());
    List<String> made = List.copyOf(calls);
    assertThat(trial.finishTurn()).containsEntry(Metric.REFUSALS, 0.0);
    return made;
  }
}
