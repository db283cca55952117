package org.bankbench.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TempFolderTest {
  @TempDir Path parent;

  /** Keeps a folder until its input ends. */
  static final class Owner {
    private Owner() {}

    static void main(String[] args) throws IOException {
      try (TempFolder folder = TempFolder.createIn(Path.of(args[0]))) {
        System.out.println(folder.path());
        var _ = System.in.read();
      }
    }
  }

  @Test
  void onlyTheFolderOfAKilledCommandIsDeletedByTheNext() throws Exception {
    Path foreign = Files.createDirectory(parent.resolve("bankbench-1-0"));
    var command = ChildJvm.command(List.of(), ChildJvm.classPath(), Owner.class);
    command.add(parent.toString());
    Process owner = new ProcessBuilder(command).start();
    try (BufferedReader output = owner.inputReader()) {
      Path live = Path.of(output.readLine());
      TempFolder.createIn(parent).close();
      assertThat(live).exists();
    } finally {
      owner.destroyForcibly().waitFor();
    }

    TempFolder.createIn(parent).close();

    assertThat(parent.toFile().listFiles()).containsExactly(foreign.toFile());
  }
}
