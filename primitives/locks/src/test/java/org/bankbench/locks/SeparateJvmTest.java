package org.bankbench.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a JVM set up in its own way. None of these JVMs gets a flag for the library. */
class SeparateJvmTest {
  private static final ThreadFactory VIRTUAL = Thread.ofVirtual().factory();

  @TempDir Path folder;

  @Test
  void everyLockFinishesWhenItsHolderYieldsOrSleepsOnTheOnlyCarrier() throws Exception {
    assertThat(run(OneCarrier.class, "-Djdk.virtualThreadScheduler.maxPoolSize=1"))
        .containsExactlyElementsOf(forEveryLock(" 6400 16"));
  }

  @Test
  void everyLockServesAHundredThousandVirtualThreads() throws Exception {
    assertThat(run(ManyThreads.class, "-Xms1g", "-Xmx1g", "-Xmn600m", "-XX:+UseSerialGC"))
        .containsExactlyElementsOf(forEveryLock(" 100000"));
  }

  @Test
  void locksWorkAndPinningSaysWhyNotWhereNativeCodeIsForbidden() throws Exception {
    assertThat(run(NoNativeCode.class, "--illegal-native-access=deny"))
        .containsExactly("1 NUMA node", "800", "refused with the reason: true");
  }

  static final class OneCarrier {
    public static void main(String[] args) throws Exception {
      for (LockKind kind : LockKind.values()) {
        Lock lock = kind.create(WaitPolicy.SPIN_THEN_PARK, Topology.simulated(4));
        long yields = CountingThreads.count(lock, VIRTUAL, 64, 100, Backoff::yieldNow);
        long sleeps = CountingThreads.count(lock, VIRTUAL, 8, 2, () -> Thread.sleep(1));
        System.out.println(kind.id() + " " + yields + " " + sleeps);
      }
    }
  }

  static final class ManyThreads {
    public static void main(String[] args) throws Exception {
      for (LockKind kind : LockKind.values()) {
        Lock lock = kind.create(WaitPolicy.SPIN_THEN_PARK, Topology.simulated(4));
        long count = CountingThreads.count(lock, VIRTUAL, 100_000, 1, Backoff::yieldNow);
        System.out.println(kind.id() + " " + count);
      }
    }
  }

  static final class NoNativeCode {
    public static void main(String[] args) throws Exception {
      System.out.println(Topology.system());
      System.out.println(
          CountingThreads.count(LockKind.HMCS.create(), VIRTUAL, 8, 100, Backoff::yieldNow));
      try {
        Affinity.pinCurrentThread(Affinity.allowedCpus().getFirst());
      } catch (UnsupportedOperationException e) {
        String reason = Affinity.whyUnavailable().orElseThrow();
        System.out.println("refused with the reason: " + reason.equals(e.getMessage()));
      }
    }
  }

  private static List<String> forEveryLock(String counts) {
    return Stream.of(LockKind.values()).map(kind -> kind.id() + counts).toList();
  }

  /** Returns what the class printed, up to the point where it hung if it did. */
  private List<String> run(Class<?> main, String... flags) throws Exception {
    Path output = folder.resolve("output.txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      process.waitFor(170, TimeUnit.SECONDS);
    } finally {
      process.destroyForcibly();
    }
    return Files.readAllLines(output);
  }
}
