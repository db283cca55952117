package org.bankbench.course.assignment;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.bankbench.course.SampleSolutions;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.sources.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RubricTest {
  private static final String TEXT =
      Materials.projectFile(Rubric.FILE_NAME, Assignment.FINE, Language.JAVA);

  @TempDir Path folder;

  @Test
  void theStandardRubricIsOutOfAHundredAndRequiresTheOwnRule() {
    Rubric rubric = Rubric.standard(Assignment.FINE);

    assertThat(rubric.maxPoints()).isEqualTo(100);
    assertThat(rubric.required()).containsExactly(Criterion.OWN_RULE);
  }

  @Test
  void howItWasTypedAndSavedDoesNotMatter() throws IOException {
    String text =
        TEXT.toUpperCase(Locale.ROOT).replace(" = ", ":\u00A0").replace("\n", " # так\r\n");
    Path file = Files.writeString(folder.resolve("rubric"), text, UTF_16);

    assertThat(Rubric.read(file)).isEqualTo(Rubric.standard(Assignment.FINE));
  }

  @Test
  void valuesMayBeQuoted() throws IOException {
    Path file =
        Files.writeString(folder.resolve("rubric"), TEXT.replaceAll(" = (.*)", " = \"$1\""));

    assertThat(Rubric.read(file)).isEqualTo(Rubric.standard(Assignment.FINE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          stress = 20         | stres = 20       | :9: unknown key 'stres'; did you mean 'stress'?
          stress = 20         | stress = 2,5     | :9: stress: '2,5' is no whole number
          stress = 20         | stress = -1      | :9: stress: -1 is out of range
          stress = 20         | contract = 20    | :9: 'contract' is given twice
          stress = 20         | stress 20        | :9: 'stress 20' is no setting
          stress = 20         | ""               | has no 'stress'
          required = own-rule | required = own   | did you mean 'own-rule'?
          (?s)max-slowdown.*speed = 0 | speed = 5 | points for speed need a limit
          version = 1         | version = 2      | :2: version: this bankbench reads only 1
          """)
  void aMistakeGetsItsLine(String line, String typed, String message) throws IOException {
    Path file =
        Files.writeString(folder.resolve("rubric"), SampleSolutions.edited(TEXT, line, typed));

    assertThatThrownBy(() -> Rubric.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
