package org.bankbench.toolkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is deleted when closed, or when the JVM is interrupted first. */
public final class TempFolder implements AutoCloseable {
  private final Path path;
  private final Thread hook;

  private TempFolder(Path path) {
    this.path = path;
    hook = new Thread(() -> delete(path));
  }

  public static TempFolder create() throws IOException {
    TempFolder folder = new TempFolder(Files.createTempDirectory("bankbench").toAbsolutePath());
    Runtime.getRuntime().addShutdownHook(folder.hook);
    return folder;
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete(path);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook finds nothing left.
    }
  }

  private static void delete(Path path) {
    try {
      Folders.delete(path);
    } catch (IOException | UncheckedIOException e) {
      // A leftover temporary file is no reason to lose a result.
    }
  }
}
