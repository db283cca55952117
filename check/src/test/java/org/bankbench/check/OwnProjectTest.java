package org.bankbench.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.WrappingBank;
import java.nio.file.Path;
import org.bankbench.check.model.BankVerdict;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The checker in a test of the user's, whose bank is on the class path already. */
@Execution(ExecutionMode.CONCURRENT)
class OwnProjectTest {
  private static final Path SOURCE = Path.of("src/test/java/com/acme/WrappingBank.java");

  private final Checker checker = new Checker(ExampleBanks.quick(Layer.CONTRACT));

  @Test
  void aFileAndAProviderThatIsNotRegisteredAreHeldToOneContract() throws InterruptedException {
    BankVerdict ofFile = checker.check(SOURCE);

    assertThat(ofFile.status()).isEqualTo(Status.PASSED);
    assertThat(checker.check(new WrappingBank.Provider()).layers()).isEqualTo(ofFile.layers());
  }

  @Test
  void theFileIsJudgedAndNotAnOlderClassOfItsName(@TempDir Path folder) throws Exception {
    Path edited =
        ExampleBanks.edited(SOURCE, folder, "return bank.withdraw", "return 1 + bank.withdraw");

    assertThat(checker.check(edited).failures()).map(Failure::rule).contains(Rule.RIGHT_RESULT);
  }

  @Test
  void aProviderThatAChildCannotMakeIsRefused() {
    assertThatThrownBy(() -> checker.check(new WrappingBank.Provider("other")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a constructor without parameters");
  }
}
