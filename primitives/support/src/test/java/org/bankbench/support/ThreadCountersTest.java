package org.bankbench.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadCountersTest {
  enum Event {
    COUNTED,
    NEVER
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void losesNoCountWhenThreadsOutnumberStripesAndReplaceEachOther(boolean virtual) {
    var counters = new ThreadCounters<>(Event.class);
    var factory = (virtual ? Thread.ofVirtual() : Thread.ofPlatform()).factory();
    for (int generation = 0; generation < 3; generation++) {
      var allAlive = new CountDownLatch(200);
      try (var pool = Executors.newThreadPerTaskExecutor(factory)) {
        for (int thread = 0; thread < 200; thread++) {
          var _ =
              pool.submit(
                  () -> {
                    for (int i = 0; i < 5_000; i++) {
                      counters.increment(Event.COUNTED);
                    }
                    allAlive.countDown();
                    allAlive.await();
                    return null;
                  });
        }
      }
    }
    assertThat(counters.sum(Event.COUNTED)).isEqualTo(3 * 200 * 5_000);
    assertThat(counters.sum(Event.NEVER)).isZero();
  }
}
