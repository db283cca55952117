package org.bankbench.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.check.model.Layer.CONTRACT;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a bank does to its JVM comes back as a verdict. */
@Isolated // It counts the children of this JVM.
class LimitsTest {
  @TempDir Path folder;

  @AfterEach
  void noChildIsLeft() {
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          System.exit(0);                                     | NO_CRASH     | MyBank.java:
          Runtime.getRuntime().halt(0);                       | NO_CRASH     | ended before the check did, with exit code 0
          throw new AssertionError("oops");                   | NO_CRASH     | oops
          balances[0] = new long[1 << 30].length;             | MEMORY_LIMIT | 512 MB
          """)
  void aBankThatWrecksItsJvmFails(String statement, Rule rule, String shown)
      throws IOException, InterruptedException {
    Failure failure = ExampleBanks.onlyFailure(ExampleBanks.quick(CONTRACT), depositing(statement));

    assertThat(failure.rule()).isEqualTo(rule);
    assertThat(VerdictText.explain(failure)).contains(shown).hasSizeLessThan(10_000);
  }

  @Test
  void anEndlessLoopIsStoppedAtTheTimeLimit() throws IOException, InterruptedException {
    CheckPlan plan = ExampleBanks.quick(CONTRACT).withTimeLimit(Duration.ofSeconds(1));

    Failure failure = ExampleBanks.onlyFailure(plan, depositing("while (true) {}"));

    assertThat(failure.rule()).isEqualTo(Rule.TIME_LIMIT);
  }

  @Test
  void muchOutputIsDroppedWithARemark() throws IOException, InterruptedException {
    Path bank = depositing("System.out.println(\"debug\".repeat(200));");

    LayerResult result = new Checker(ExampleBanks.quick(CONTRACT)).check(bank).layers().getFirst();

    assertThat(VerdictText.line(result))
        .containsPattern("passed .* megabytes of output dropped; remove the printing");
  }

  @Test
  void aBanksMessageCannotSteerTheTerminal() throws IOException, InterruptedException {
    Path bank = depositing("throw new Error((char) 27 + \"[2J\");");

    String text = VerdictText.explain(ExampleBanks.onlyFailure(ExampleBanks.quick(CONTRACT), bank));

    assertThat(text).contains("?[2J").doesNotContain("\033");
  }

  private Path depositing(String statement) throws IOException {
    return ExampleBanks.edited(
        ExampleBanks.RIGHT, folder, "long deposit.*", "$0 if (amount > 0) { " + statement + " }");
  }
}
