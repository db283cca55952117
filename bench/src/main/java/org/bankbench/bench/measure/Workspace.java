package org.bankbench.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.UserBank;

/** A run's temporary files: the orders for its forks and the user's compiled banks. */
public final class Workspace implements AutoCloseable {
  private final TempFolder folder;
  private final Map<UserFile, UserBank> banks = new HashMap<>();

  public Workspace() {
    try {
      folder = TempFolder.create();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot create a temporary folder in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Returns the bank in a user's file, compiled the first time it is asked for. */
  public UserBank bank(UserFile file) {
    return banks.computeIfAbsent(
        file,
        _ -> UserBank.prepare(file.unchanged(), folder.path().resolve("bank" + banks.size())));
  }

  Path orderFile() {
    return folder.path().resolve("order");
  }

  Path classArchive() {
    return folder.path().resolve("classes.jsa");
  }

  @Override
  public void close() {
    folder.close();
  }
}
