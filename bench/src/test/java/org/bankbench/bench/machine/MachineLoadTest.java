package org.bankbench.bench.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.machine.MachineLoad.Load;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two CPUs that are ours and never idle, and a third that belongs to somebody else. */
class MachineLoadTest {
  @TempDir Path proc;
  private long ticks;

  @Test
  void ourOwnForksAreNoOtherPrograms() throws IOException {
    assertThat(afterASecond(200, 0, false)).isEqualTo(new Load(0, 0));
  }

  @Test
  void whatWeDidNotUseOthersDid() throws IOException {
    assertThat(afterASecond(100, 0, false).otherCpus()).isBetween(0.95, 1.0);
  }

  @Test
  void stolenTimeIsTheHostsUnlessOurOwnWakeUpsExplainIt() throws IOException {
    assertThat(afterASecond(100, 100, false).otherCpus()).isZero();
    assertThat(afterASecond(100, 100, false).stolenShare()).isBetween(0.45, 0.5);
    assertThat(afterASecond(100, 100, true).stolenShare()).isZero();
  }

  @Test
  void aSilentSystemIsNotTakenForAQuietOne() {
    var load = new MachineLoad(proc, List.of(0, 1), () -> 0);
    load.restart(List.of());

    assertThat(load.recent(false)).isEmpty();
  }

  private Load afterASecond(long forkTicks, long stolen, boolean manyWakeUps) throws IOException {
    var load = new MachineLoad(proc, List.of(0, 1), () -> ticks * 10_000_000);
    show(0, 0);
    load.restart(List.of(42L));
    ticks += 100;
    show(forkTicks, stolen);
    return load.recent(manyWakeUps).orElseThrow();
  }

  private void show(long forkTicks, long stolen) throws IOException {
    Files.writeString(
        proc.resolve("stat"),
        """
        cpu  9 0 9 900 0 0 0 9 0 0
        cpu0 3 0 3 300 0 0 0 %d 0 0
        cpu1 3 0 3 300 0 0 0 0 0 0
        cpu2 3 0 3 300 0 0 0 %d 0 0
        intr 1 2 3 4 5 6 7 8 9
        """
            .formatted(stolen, ticks));
    Files.writeString(
        Files.createDirectories(proc.resolve("42")).resolve("stat"),
        "42 (a) b) S 1 1 1 0 -1 0 0 0 0 0 %d 0 0 0 20 0%n".formatted(forkTicks));
  }
}
