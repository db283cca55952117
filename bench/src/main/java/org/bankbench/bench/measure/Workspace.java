package org.bankbench.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.toolkit.userbank.UserBank;

/** A run's temporary files: the orders for its forks and the user's compiled banks. */
public final class Workspace implements AutoCloseable {
  private final Path folder;
  private final Map<UserFile, UserBank> banks = new HashMap<>();

  public Workspace() {
    try {
      folder = Files.createTempDirectory("bankbench");
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot create a temporary folder in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Returns the bank in a user's file, compiled the first time it is asked for. */
  public UserBank bank(UserFile file) {
    return banks.computeIfAbsent(
        file, _ -> UserBank.prepare(file.unchanged(), folder.resolve("bank" + banks.size())));
  }

  Path orderFile() {
    return folder.resolve("order");
  }

  @Override
  public synchronized void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // Already gone, or not removable: temporary files are no reason to fail a finished run.
    }
  }
}
