package org.bankbench.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadsheetTextTest {
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"=1+1, '=1+1", "a;=1, a;'=1", "@a; -1, '@a;' -1", "a;b, a;b", "'tis, 'tis"})
  void noPartOfATextCanStartAFormulaAndTheTextComesBack(String text, String cell) {
    assertThat(SpreadsheetText.protect(text)).isEqualTo(cell);
    assertThat(SpreadsheetText.restore(cell)).isEqualTo(text);
  }
}
