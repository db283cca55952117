package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnu | did you mean 'run'",
        "run --bnaks coarse | did you mean '--banks'",
        "--banks corse | did you mean 'coarse'",
        "run --accounts 1e12 | --accounts: '1e12' is not valid",
        "run --forks two | --forks: 'two' is not valid",
        "run --forks | --help",
        "run --locks mcs | run has no option '--locks'",
        "run --banks mcs | did you mean 'fine:mcs'",
        "run --banks fine coarse | join a list with commas",
        "run --accounts 4,096 | write thousands without one",
        "run MyBank.java | write --bank-file",
        "run MyBank.kt | write --bank-file",
        "check MyBank.java | write --bank-file",
        "locks Mcs.kt | write --lock-file",
        "check MyLock.java | write --lock-file",
        "locks Mcs.java | write --lock-file",
        "check --time-limit 5s | '5s' is not a whole number",
        "compare a b --json --markdown | give one of them",
        "compare a b --threshold 5% | '5%' is not a number",
        "list banks | unexpected 'banks'",
        "course | add one of",
        "run --dry-run --profiler gcc | did you mean 'gc'",
        "run --dry-run --out pom.xml | give --out a folder",
        "report src | holds no run",
        "report report.html | no file of results",
        "run --profiler stak | did you mean 'stack'",
        "run --jvm-flag=-XX:+NoSuchFlag | check --jvm-flag",
        "run missing.json | no such file",
        "locks --locks msc | did you mean 'mcs'",
        "report missing.csv | no such file",
        "report pom.xml | pom.xml",
        "report pom.xml --cores 0 | give 1 or more",
        "compare a b --threshold -1 | from 0 to 100"
      })
  void badInputGetsOneLineAndExitCodeTwo(String command, String mend) {
    Cli refused = Cli.run(command);

    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).startsWith("bankbench: ").contains(mend).hasLineCount(1);
    assertThat(refused.out()).isEmpty();
  }

  @Test
  void theDefaultComparisonHasEveryFamily() {
    assertThat(BankRegistry.load().all())
        .filteredOn(bank -> bank.has(Trait.DEFAULT_COMPARISON))
        .extracting(BankProvider::family)
        .containsAll(BankRegistry.load().all().stream().map(BankProvider::family).toList());
    assertThat(Cli.run("--dry-run").out())
        .contains("coarse:numa-mcs", "snapshot", "4 accounts", "1024 accounts");
  }

  @Test
  void thePackedBanksJoinByDefaultOnlyWithManyAccounts() {
    assertThat(Cli.run("run --dry-run --accounts 10000").out())
        .contains("fine-word-packed", "snapshot-packed");
    assertThat(Cli.run("run --dry-run --accounts 9999").out()).doesNotContain("-packed");
    assertThat(Cli.run("run --dry-run --accounts 10000 --banks coarse").out())
        .doesNotContain("-packed");
  }

  @Test
  void helpIsACommandToo() {
    assertThat(Cli.run("help locks").out())
        .isEqualTo(Cli.run("locks --help").out())
        .contains("--inside");
  }

  @Test
  void aReportReplacesAnEarlierOneButNoFileOfTheUsers() throws IOException {
    Path input = Files.writeString(folder.resolve("data.csv"), "threads,score\n1,9\n");
    Path notes = Files.writeString(folder.resolve("report.md"), "mine");

    assertThat(Cli.run("report", input, "--out", folder).err())
        .contains("would overwrite " + notes);
    assertThat(notes).hasContent("mine");
    assertThat(Cli.run("report", input, "--out", folder.resolve("new")).exitCode()).isZero();
    assertThat(Cli.run("report", input, "--out", folder.resolve("new")).exitCode()).isZero();
  }

  @Test
  void aWinnerThatIsInvalidAtAnotherPointIsMarked() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("data.csv"),
            "subject,threads,score,status\nracy,1,9,ok\nracy,2,,invalid\nsafe,1,3,ok\n");

    assertThat(Cli.run("report", input, "--out", folder).out())
        .contains("racy (invalid elsewhere) came out highest", "racy: invalid at another point");
  }

  @Test
  void listAndDoctorSpeakJson() throws IOException {
    JsonNode list = new ObjectMapper().readTree(Cli.run("list --json").out());
    JsonNode doctor = new ObjectMapper().readTree(Cli.run("doctor --json").out());

    assertThat(list.get("banks").findValuesAsText("name")).isEqualTo(BankRegistry.load().names());
    assertThat(list.get("locks").findValuesAsText("name")).contains("numa-mcs");
    assertThat(doctor.get("cpus").asInt()).isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(doctor.at("/rtm/reason").asText().isEmpty())
        .isEqualTo(doctor.at("/rtm/usable").asBoolean());
  }

  @Test
  void compareExitsWithOneOnARegression() throws IOException {
    Path fast = Files.writeString(folder.resolve("a.csv"), "threads,score\n1,99\n1,100\n1,101\n");
    Path slow = Files.writeString(folder.resolve("b.csv"), "threads,score\n1,49\n1,50\n1,51\n");

    assertThat(Cli.run("compare", fast, slow))
        .returns(1, Cli::exitCode)
        .extracting(Cli::out)
        .asString()
        .contains("-50.0%");
    assertThat(Cli.run("compare", slow, fast).exitCode()).isZero();
    assertThat(Cli.run("compare --threshold 60", fast, slow).exitCode()).isZero();
  }

  @Test
  void aReportNeverOverwritesItsInput() throws IOException {
    Path input = Files.writeString(folder.resolve("results.csv"), "threads,score\n1,9\n");

    assertThat(Cli.run("report", input, "--out", folder).err())
        .contains("would overwrite its own input");
  }

  @Test
  void mavensPropertiesBecomeFlags() {
    Properties given = new Properties();
    given.putAll(
        Map.of(
            "bench.command",
            "locks",
            "bench.threads",
            "1,2",
            "bench.pin",
            "true",
            "bench.yield",
            "false"));

    assertThat(FromProperties.arguments(given))
        .containsExactly("locks", "--pin", "--threads=1,2", "--no-yield");
  }

  @Test
  void theCommandThatRepeatsARunIsSafeToPaste() {
    assertThat(Shell.command(List.of("run", "--title", "it's $(x)")))
        .isEqualTo("run --title 'it'\\''s $(x)'");
  }
}
