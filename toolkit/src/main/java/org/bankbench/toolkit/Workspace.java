package org.bankbench.toolkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A command's temporary files, and what it has prepared in them, such as a compiled bank. */
public final class Workspace implements AutoCloseable {
  private final TempFolder folder;
  private final Map<List<Object>, Object> prepared = new HashMap<>();

  public Workspace() {
    try {
      folder = TempFolder.create();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot create a temporary folder in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /**
   * Returns what {@code prepareIn} makes in a folder of its own. It runs once for each source and
   * type; later calls get the same value.
   */
  public <T> T prepared(Object source, Class<T> type, Function<Path, T> prepareIn) {
    return type.cast(
        prepared.computeIfAbsent(
            List.of(source, type), _ -> prepareIn.apply(file("prepared" + prepared.size()))));
  }

  public Path file(String name) {
    return folder.path().resolve(name);
  }

  @Override
  public void close() {
    folder.close();
  }
}
