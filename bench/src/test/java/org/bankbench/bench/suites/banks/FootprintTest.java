package org.bankbench.bench.suites.banks;

import static org.assertj.core.api.Assertions.assertThat;

import org.bankbench.api.SequentialBank;
import org.junit.jupiter.api.Test;

class FootprintTest {
  @Test
  void countsWhatGrowsWithTheAccountsAndNotWhatIsFixed() {
    assertThat(Footprint.bytesPerAccount(SequentialBank::new)).hasValue(8);
    assertThat(Footprint.bytesPerAccount(n -> new SequentialBank(50_000 + 16 * n))).hasValue(128);
  }

  @Test
  void aBankThatDoesNotGrowOnTheHeapOrRefusesTheSizeHasNoFigure() {
    assertThat(Footprint.bytesPerAccount(_ -> new SequentialBank(1))).isEmpty();
    assertThat(Footprint.bytesPerAccount(n -> new SequentialBank(-n))).isEmpty();
  }
}
