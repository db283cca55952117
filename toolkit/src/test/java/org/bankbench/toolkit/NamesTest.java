package org.bankbench.toolkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final List<String> BANKS = List.of("coarse", "fine", "fine-word");

  @Test
  void ignoresLetterCaseAndSurroundingSpace() {
    assertThat(Names.choose("bank", " FINE ", BANKS, name -> name)).isEqualTo("fine");
  }

  @Test
  void suggestsANameThatHoldsTheWordAndNoneThatIsFar() {
    assertThat(Names.unknown("bank", "word", BANKS)).contains("did you mean 'fine-word'");
    assertThat(Names.unknown("bank", "mcs", BANKS))
        .isEqualTo("unknown bank 'mcs'; choose from coarse, fine, fine-word");
  }

  @Test
  void suggestsTheNearestName() {
    assertThatThrownBy(() -> Names.choose("bank", "fineword", BANKS, name -> name))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("unknown bank 'fineword'; did you mean 'fine-word'?");
  }

  @Test
  void keepsAMessageToOneShortLine() {
    assertThat(Names.unknown("bank", "a\nb" + "c".repeat(10_000), BANKS))
        .hasLineCount(1)
        .hasSizeLessThan(200);
  }
}
