package org.bankbench.rtm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The C sources, built against the stand-ins for the instructions in {@code src/test/c}. This tests
 * their logic on any x86 processor, and shows nothing about real RTM.
 */
class StandInTest {
  private static final Path JDK = Path.of(System.getProperty("java.home"));
  private static final Path SOURCES = Path.of("src/main/c");

  private record Ending(int code, String output) {}

  @TempDir private Path folder;

  @BeforeEach
  void needsACompiler() {
    assumeTrue(NativeLedger.whyUnavailable().isEmpty(), "the C library was not built");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger", "rtm"})
  void theCTestsPass(String name) throws Exception {
    assertThat(runCTest(name, SOURCES)).isEqualTo(new Ending(0, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          ledger => != 0) _xabort(LOCK_HELD); => != 0) {}
          ledger => if (elide) _xend(); => {}
          ledger => CODE(ABORTED) + status => CODE(ABORTED) + (int)status
          rtm => acquire)) _xabort(CODE(ABORT_LOCK_HELD)); => acquire)) {}
          rtm => || elided.thread != thread => || false
          rtm => really && _xtest() => (really || true) && _xtest()
          """)
  void theCTestsCatchABrokenSource(String name, String right, String wrong) throws Exception {
    String source = Files.readString(SOURCES.resolve(name + ".c"));
    assertThat(source).containsOnlyOnce(right);
    Files.writeString(folder.resolve(name + ".c"), source.replace(right, wrong));
    assertThat(runCTest(name, folder).code()).isNotZero();
  }

  @Test
  void javaRetriesAndFallsBackAsTheStatusSays() throws Exception {
    Path library =
        Files.createDirectories(folder.resolve("org/bankbench/rtm")).resolve("libbankbench-rtm.so");
    String sources = "src/main/c/ledger.c src/main/c/rtm.c src/main/c/time_stamp.c";
    compile(library, ("-shared -fPIC " + sources).split(" "));
    Ending ending =
        run(
            List.of(
                JDK.resolve("bin/java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                ScriptedAborts.class.getName()));
    assertThat(ending.code()).as(ending.output()).isZero();
  }

  private Ending runCTest(String name, Path sources) throws Exception {
    Path program = folder.resolve(name);
    compile(program, "-I" + sources, "src/test/c/" + name + "_test.c");
    return run(List.of(program.toString()));
  }

  private static void compile(Path output, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(System.getenv().getOrDefault("CC", "gcc"));
    command.addAll(List.of("-std=c11", "-Wall", "-Wextra", "-Werror", "-o", output.toString()));
    command.addAll(List.of("-Isrc/test/c/stand-ins", "src/test/c/stand-ins/processor.c"));
    command.addAll(List.of("-I" + JDK.resolve("include"), "-I" + JDK.resolve("include/linux")));
    command.add("-Itarget/jni-headers");
    command.addAll(List.of(arguments));
    assertThat(run(command)).isEqualTo(new Ending(0, ""));
  }

  private static Ending run(List<String> command) throws Exception {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("BANKBENCH_RTM");
    Process process = builder.start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Ending(process.waitFor(), output);
    } finally {
      process.destroyForcibly();
    }
  }
}
