package org.bankbench.toolkit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** Replaces files so that a reader, or a crash, finds the old content or the new, never a part. */
public final class AtomicFiles {
  private static final int ATTEMPTS = 10;
  private static final long NANOS_BETWEEN_ATTEMPTS = 30_000_000;

  private AtomicFiles() {}

  public static void write(Path file, String content) {
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (FileChannel out =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        ByteBuffer bytes = ByteBuffer.wrap(content.getBytes(StandardCharsets.UTF_8));
        while (bytes.hasRemaining()) {
          out.write(bytes);
        }
        out.force(false);
      }
      replace(file, partial);
    } catch (IOException e) {
      var _ = partial.toFile().delete();
      throw new BadInputException(
          "cannot write %s; close any program that has it open, check permissions and free space, or choose another --out"
              .formatted(file),
          e);
    }
  }

  /** Windows refuses while anybody has the file open, as a virus scanner does for a moment. */
  private static void replace(Path file, Path partial) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (AccessDeniedException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(NANOS_BETWEEN_ATTEMPTS);
      }
    }
  }
}
