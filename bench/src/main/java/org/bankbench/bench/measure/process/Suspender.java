package org.bankbench.bench.measure.process;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Stops and continues processes, so that a waiting fork uses no processor whatever threads it has.
 *
 * <p>A shell sends the signals, because it outlives us: when its input ends, however we died, it
 * continues every process that it stopped. They can then notice that we are gone, and exit.
 */
public final class Suspender implements AutoCloseable {
  private static final Path SHELL = Path.of("/bin/sh");

  private static final String SCRIPT =
      """
      trap '' HUP INT QUIT TERM PIPE
      while read -r signal pid; do
        case " $all " in *" $pid "*) ;; *) all="$all $pid" ;; esac
        kill -s "$signal" "$pid"
        echo
      done
      for pid in $all; do kill -s CONT "$pid"; done
      """;

  /** Null on a system with no such shell and signals. */
  private final @Nullable Process shell;

  public Suspender() {
    try {
      shell =
          isAvailable()
              ? new ProcessBuilder(SHELL.toString(), "-c", SCRIPT)
                  .redirectError(ProcessBuilder.Redirect.DISCARD)
                  .start()
              : null;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start " + SHELL, e);
    }
  }

  public static boolean isAvailable() {
    return Files.isExecutable(SHELL);
  }

  public void suspend(long pid) {
    signal("STOP", pid);
  }

  public void resume(long pid) {
    signal("CONT", pid);
  }

  private void signal(String name, long pid) {
    if (shell == null) {
      return;
    }
    try {
      shell.getOutputStream().write((name + " " + pid + "\n").getBytes(StandardCharsets.US_ASCII));
      shell.getOutputStream().flush();
      if (shell.getInputStream().read() < 0) {
        throw new EOFException();
      }
    } catch (IOException e) {
      throw new BadInputException(
          "the shell that suspends waiting JVMs was ended; go on with --resume", e);
    }
  }

  @Override
  public void close() {
    if (shell != null) {
      try {
        shell.getOutputStream().close();
      } catch (IOException e) {
        // It has ended already.
      }
      shell.onExit().join();
    }
  }
}
