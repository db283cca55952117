package org.bankbench.rtm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeLedgerTest {
  @BeforeEach
  void needsTheLibrary() {
    assumeTrue(NativeLedger.whyUnavailable().isEmpty(), "the C library is not loaded");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2, Integer.MIN_VALUE, Integer.MAX_VALUE})
  void cRefusesAnIndexOutOfRange(int index) {
    var ledger = new NativeLedger(2, 100, RetryPolicy.DEFAULT);
    assertThatIllegalArgumentException().isThrownBy(() -> ledger.read(index));
    assertThatIllegalArgumentException().isThrownBy(() -> ledger.add(index, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> ledger.move(0, index, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> ledger.move(index, 0, 0));
  }

  @Test
  void extremeAmountsDoNotWrapAround() {
    var ledger = new NativeLedger(2, Long.MAX_VALUE, RetryPolicy.DEFAULT);
    assertThat(ledger.add(0, Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
    assertThat(ledger.add(0, 1)).isEqualTo(NativeLedger.TOO_HIGH);
    assertThat(ledger.add(0, Long.MIN_VALUE)).isEqualTo(NativeLedger.TOO_LOW);
    assertThat(ledger.add(1, 1)).isEqualTo(1);
    assertThat(ledger.sum()).isEqualTo(NativeLedger.TOO_HIGH);
  }

  /** The test JVM allows 256 MB off the heap, and these ledgers take 1.3 GB together. */
  @Test
  void theMemoryGoesWithTheLedger() {
    for (int i = 0; i < 40; i++) {
      assertThat(new NativeLedger(250_000, 100, RetryPolicy.DEFAULT).add(249_999, 7)).isEqualTo(7);
    }
  }

  @Test
  void operationsCommitInHardware() {
    ElidedLockTest.needsRtm();
    var ledger = new NativeLedger(1, Long.MAX_VALUE, RetryPolicy.DEFAULT);
    for (int i = 0; i < 10_000; i++) {
      ledger.add(0, 1);
    }
    assertThat(ledger.count(RtmEvent.COMMIT)).isGreaterThan(9_000);
  }
}
