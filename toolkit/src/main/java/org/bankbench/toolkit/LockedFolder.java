package org.bankbench.toolkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;

/** Keeps a second command out of an output folder for as long as it is open. */
public final class LockedFolder implements AutoCloseable {
  private static final String LOCK_FILE = ".lock";

  private final Path path;
  private final FileChannel lock;
  private final Optional<Object> identity;

  private LockedFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
    identity = identityOfLockFile();
  }

  /** Creates the folder if need be, and locks it. */
  public static LockedFolder open(Path path) {
    return tryOpen(path)
        .orElseThrow(
            () ->
                new BadInputException(
                    "another run is writing to " + path + "; wait, or choose another --out"));
  }

  /** As {@link #open}; empty if another command has the folder. */
  public static Optional<LockedFolder> tryOpen(Path path) {
    try {
      FileChannel lock =
          FileChannel.open(
              Files.createDirectories(path).resolve(LOCK_FILE),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      if (!tryLock(lock)) {
        lock.close();
        return Optional.empty();
      }
      return Optional.of(new LockedFolder(path, lock));
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + path + "; give --out a writable folder", e);
    }
  }

  /** Says whether the path still names the folder that was locked, which may have been deleted. */
  public boolean isHeld() {
    return identity.isPresent() && identity.equals(identityOfLockFile());
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    try (lock) {
      if (isHeld()) {
        Files.deleteIfExists(path.resolve(LOCK_FILE));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Does not open the file: closing it again would release this process's lock. */
  private Optional<Object> identityOfLockFile() {
    try {
      var file = Files.readAttributes(path.resolve(LOCK_FILE), BasicFileAttributes.class);
      return Optional.of(Objects.requireNonNullElse(file.fileKey(), file.lastModifiedTime()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
