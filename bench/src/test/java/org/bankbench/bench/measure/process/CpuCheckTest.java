package org.bankbench.bench.measure.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.bankbench.bench.machine.MachineLoad.Load;
import org.bankbench.bench.measure.fork.CpuUse;
import org.bankbench.bench.results.Disturber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CpuCheckTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    // The CPUs; running, waiting and own threads; other programs; the stolen share; who is blamed.
    "a quiet machine,                      2,  1.96, 0.04, 0, 0.01, 0.02,",
    "a busy loop beside two workers,       2,  1.0,  0.9,  0, 0.85, 0,   OTHER_PROGRAMS",
    "a busy loop beside one worker,        2,  0.93, 0.07, 0, 0.9,  0,",
    "a bank that parks,                    2,  0.7,  0.4,  0, 0.01, 0,",
    "a bank that parks with CPUs to spare, 16, 0.7,  0.4,  0, 3,    0,",
    "more threads than CPUs,               2,  1.9,  6,    0, 0.01, 0,",
    "those beside a busy loop,             2,  1.0,  7,    0, 0.9,  0,   OTHER_PROGRAMS",
    "a spinning thread of the bank,        2,  1.0,  0.8,  1, 0.03, 0,   OWN_THREADS",
    "that thread with a CPU of its own,    4,  1.96, 0.04, 1, 0,    0,",
    "a host that takes a third,            2,  1.3,  0.04, 0, 0,    0.3, HOST",
  })
  void onlyWhoeverUsedTheMissingCpusIsBlamed(
      String name,
      int cpus,
      double running,
      double waiting,
      double own,
      double others,
      double stolen,
      Disturber blamed) {
    var use = new CpuUse(running, waiting, own, 0);

    assertThat(new CpuCheck(use, new Load(others, stolen), cpus, false).disturber().orElse(null))
        .isEqualTo(blamed);
  }

  @Test
  void aPinnedWorkerHasNoUseForSpareCpus() {
    var check = new CpuCheck(new CpuUse(1.5, 0.5, 0, 0), new Load(0.5, 0), 16, true);

    assertThat(check.disturber()).contains(Disturber.OTHER_PROGRAMS);
    assertThat(check.share()).isEqualTo(0.75);
  }
}
