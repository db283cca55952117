package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String BROKEN = "--bank-file ../examples/broken/EarlyDebitBank.java";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aFailureEndsWithACommandThatShowsItAgain() {
    assertThat(check(BROKEN + " --seed 7")).isEqualTo(1);
    String first = out.toString();
    String replay = first.replaceFirst("(?s).*Replay: bankbench check ([^\n]*).*", "$1").strip();
    out.getBuffer().setLength(0);

    assertThat(check(replay)).isEqualTo(1);

    assertThat(replay).contains("--seed 7");
    assertThat(out.toString()).endsWith(first.substring(first.indexOf("Rule:")));
  }

  @Test
  void jsonIsAloneOnStandardOutput() throws IOException {
    assertThat(check(BROKEN + " --banks fine:mcs --layers contract --json")).isEqualTo(1);

    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.at("/banks/0/layers/0/failure/rule").asText())
        .isEqualTo("refusal-changes-nothing");
    assertThat(json.at("/banks/0/layers/0/failures/0"))
        .isEqualTo(json.at("/banks/0/layers/0/failure"));
    assertThat(json.at("/banks/0/judged/0").asText()).isEqualTo("EarlyDebitBank.java");
    assertThat(json.at("/banks/1/status").asText()).isEqualTo("passed");
    assertThat(json.at("/banks/1/layers/0/counts/calls").asLong()).isPositive();
  }

  @Test
  void locksHaveTheirOwnArrayAndBringNoBankAlong() throws IOException {
    assertThat(check("--lock-file ../examples/MyLock.java --locks mcs --layers contract --json"))
        .isZero();

    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.at("/banks")).isEmpty();
    assertThat(json.findValuesAsText("lock")).containsExactly("user:MyLock", "mcs");
    assertThat(json.at("/locks/0/judged/0").asText()).isEqualTo("MyLock.java");
  }

  @Test
  void theJUnitFileHasATestForEachLine(@TempDir Path folder) {
    Path file = folder.resolve("reports/check.xml");

    assertThat(check(BROKEN + " --layers contract,stress --junit " + file)).isEqualTo(1);

    assertThat(file)
        .content(UTF_8)
        .contains(
            "name=\"user:EarlyDebitBank\" tests=\"2\" failures=\"1\" errors=\"0\" skipped=\"1\"",
            "thread 1: transfer(0, 1, 1) threw");
  }

  @Test
  void aChildThatIsKilledIsAnErrorAndNoFailure(@TempDir Path folder) throws IOException {
    String source = Files.readString(Path.of("../examples/MyLock.java"));
    String killed = source.replaceFirst("class MyLock.*", "$0 { Runtime.getRuntime().halt(137); }");
    Path lock = Files.writeString(folder.resolve("MyLock.java"), killed);

    assertThat(check("--lock-file " + lock)).isEqualTo(1);

    assertThat(out.toString())
        .containsPattern("contract +error +the JVM was killed")
        .contains("check again: user:MyLock")
        .doesNotContain("FAILED");
  }

  @Test
  void aSpinLockIsToldOfKeepGoing() {
    check(
        "--lock-file ../examples/broken/locks/EndlessSpinLock.java --layers progress --preset quick");

    assertThat(out.toString()).contains("(shares-carrier)", "add --keep-going");
  }

  @Test
  void aPassOfSomeLayersSaysWhich() {
    assertThat(check("--banks fine --layers contract")).isZero();
    assertThat(out.toString()).contains("Passed (only contract checked): fine");
  }

  @Test
  void aRunInWhichNothingRanIsNoSuccess() {
    assertThat(check("--banks sequential --layers stress")).isEqualTo(1);
    assertThat(out.toString()).contains("Not checked: sequential");
  }

  @Test
  void compileErrorsAreTheCompilersOwn(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("A.java"), "class A { int x }");

    assertThat(run("check", "--bank-file", file.toString())).isEqualTo(2);

    assertThat(err.toString()).contains("A.java:1:", "class A { int x }");
  }

  @ParameterizedTest
  @CsvSource({
    "--banks fin, did you mean 'fine'",
    "--require lockfree, did you mean 'lock-free'",
    "--layers progress --banks fine, add --require",
    "--locks numa-mc, did you mean 'numa-mcs'",
    "--locks mcs --require lock-free, --require is for banks",
    "--lock-file ../examples/MyBank.java, holds no lock",
    "--class acme.Bank, --class chooses from --class-path",
    "--class-path absent.jar, absent.jar is no jar or folder",
    "--banks fine --junit ., give --junit a writable file",
    "--time-limit 0, give 1 second or more",
    "--bank-file Missing.java, does not exist"
  })
  void badInputGetsOneLine(String arguments, String mend) {
    assertThat(check(arguments)).isEqualTo(2);
    assertThat(err.toString()).contains(mend).hasLineCount(1);
  }

  private int check(String arguments) {
    return run(("check " + arguments).split(" "));
  }

  private int run(String... arguments) {
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }
}
