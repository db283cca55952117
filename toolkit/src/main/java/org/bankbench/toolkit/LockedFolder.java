package org.bankbench.toolkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second command out of an output folder for as long as it is open. */
public final class LockedFolder implements AutoCloseable {
  private static final String LOCK_FILE = ".lock";

  private final Path path;
  private final FileChannel lock;

  private LockedFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Creates the folder if need be, and locks it. */
  public static LockedFolder open(Path path) {
    try {
      FileChannel lock =
          FileChannel.open(
              Files.createDirectories(path).resolve(LOCK_FILE),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (!tryLock(lock)) {
        lock.close();
        throw new BadInputException(
            "another run is writing to " + path + "; wait, or choose another --out");
      }
      return new LockedFolder(path, lock);
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + path + "; give --out a writable folder", e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    try (lock) {
      Files.deleteIfExists(path.resolve(LOCK_FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
