package org.bankbench.bench.measure.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bankbench.toolkit.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerThreadsTest {
  @TempDir Path process;

  @ParameterizedTest
  @ValueSource(strings = {"C2 CompilerThre", "C1 Comp..hread0"})
  void threadsAreFollowedAsTheyComeAndGoUnderEitherName(String name) throws IOException {
    thread(1, "java", 1_000);
    Path first = thread(2, name, 30);
    var compilers = new CompilerThreads(process);
    assertThat(compilers.nanos()).isEqualTo(30);

    Folders.delete(first);
    thread(3, name, 5);
    compilers.findNew();

    assertThat(compilers.nanos()).isEqualTo(35);
  }

  @Test
  void withNoSuchThreadNothingIsWatched() throws IOException {
    thread(1, "java", 1_000);

    assertThat(new CompilerThreads(process).areWatched()).isFalse();
    assertThat(new CompilerThreads(process.resolve("absent")).areWatched()).isFalse();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void thisJvmsCompilerIsFound() {
    assertThat(new CompilerThreads(Path.of("/proc/self")).nanos()).isPositive();
  }

  private Path thread(int id, String name, long ranNanos) throws IOException {
    Path folder = Files.createDirectories(process.resolve("task/" + id));
    Files.writeString(folder.resolve("comm"), name + "\n");
    Files.writeString(folder.resolve("schedstat"), ranNanos + " 7 1\n");
    return folder;
  }
}
