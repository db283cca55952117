package org.bankbench.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.bankbench.support.Spin;
import org.junit.jupiter.api.Test;

class HeadSpinningTest {
  private static final long AN_HOUR_NANOS = 3_600_000_000_000L;

  private final NumaMcsLock lock = new NumaMcsLock(WaitPolicy.SPIN, Topology.simulated(1));
  private final HeadSpinning spinning = new HeadSpinning(lock, WaitPolicy.SPIN);

  @Test
  void onlyPlatformThreadsPollALockThatStoodIdle() throws Exception {
    assertThat(everPolls()).isFalse();

    for (int turn = 0; turn < 16; turn++) {
      assertThat(spinning.spinForFlag(false, Spin.deadlineIn(AN_HOUR_NANOS), WaitLimit.NONE))
          .isTrue();
      lock.unlock();
    }

    assertThat(everPolls()).isTrue();
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      assertThat(threads.submit(this::everPolls).get()).isFalse();
    }
  }

  private boolean everPolls() {
    return IntStream.range(0, 100).anyMatch(_ -> spinning.isEager());
  }
}
