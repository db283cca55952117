package org.bankbench.bench.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineFilesTest {
  @TempDir Path root;

  @Test
  void pinningFillsPhysicalCoresBeforeTheirSiblings() throws IOException {
    for (int cpu = 0; cpu < 6; cpu++) {
      write("cpu" + cpu + "/topology/thread_siblings_list", (cpu & ~1) + "-" + (cpu | 1));
    }

    Cores cores = Cores.read(root, List.of(0, 1, 3, 4, 5));

    assertThat(cores.count()).isEqualTo(3);
    assertThat(cores.pinningOrder()).containsExactly(0, 3, 4, 1, 5);
  }

  @Test
  void pinningFillsOneSocketBeforeTheNext() throws IOException {
    for (int cpu = 0; cpu < 8; cpu++) {
      write("cpu" + cpu + "/topology/thread_siblings_list", cpu % 4 + "," + (cpu % 4 + 4));
      write("cpu" + cpu + "/topology/physical_package_id", String.valueOf(cpu % 2));
    }

    assertThat(Cores.read(root, List.of(0, 1, 2, 3, 4, 5, 6, 7)).pinningOrder())
        .containsExactly(0, 2, 1, 3, 4, 6, 5, 7);
  }

  @Test
  void coresThatTheSystemDoesNotTellAreNotGuessed() {
    assertThat(Cores.read(root, List.of(0, 1)))
        .returns(0, Cores::count)
        .returns(List.of(0, 1), Cores::pinningOrder);
  }

  @Test
  void aCpuThatCannotBePinnedToIsFoundBeforeAnyBankIsBlamed() {
    Cores missing = new Cores(List.of(List.of(60_000)), true);

    assertThat(missing.whyNotPinnable()).isPresent();
  }

  @Test
  void theTightestGroupAboveUsSetsTheQuota() throws IOException {
    Path memberships = write("self", "0::/outer/inner");
    write("fs/outer/inner/cpu.max", "max 100000");
    assertThat(CpuQuota.read(memberships, root.resolve("fs"))).isZero();

    write("fs/cpu.max", "400000 100000");
    write("fs/outer/cpu.max", "150000 100000");
    assertThat(CpuQuota.read(memberships, root.resolve("fs"))).isEqualTo(1.5);
  }

  @Test
  void aContainerWithVersionOneSeesItsOwnGroupAsTheRoot() throws IOException {
    Path memberships = write("self", "5:cpuset:/docker/abc\n4:cpu,cpuacct:/docker/abc\n0::/");
    write("fs/cpu/cpu.cfs_period_us", "100000");
    write("fs/cpu/cpu.cfs_quota_us", "-1");
    assertThat(CpuQuota.read(memberships, root.resolve("fs"))).isZero();

    write("fs/cpu/cpu.cfs_quota_us", "50000");
    assertThat(CpuQuota.read(memberships, root.resolve("fs"))).isEqualTo(0.5);
  }

  private Path write(String name, String line) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), line + "\n");
  }
}
