package org.bankbench.toolkit.userbank.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.toolkit.AwakeClock;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.sources.Source;

/**
 * The Kotlin compiler. Its libraries clash with Lincheck's, so it runs in a JVM of its own, from
 * the jars in the folder {@code kotlin} beside this class's jar.
 */
final class KotlinCompiler {
  private static final String MAIN_CLASS = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler";
  private static final Duration TIME_LIMIT = Duration.ofMinutes(5);
  private static final int COMPILATION_ERROR = 1;

  private static final List<String> JVM_FLAGS =
      List.of(
          "-Xmx1g",
          "-Xss8m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-Dstderr.encoding=UTF-8",
          "-Dkotlin.colors.enabled=false");

  private KotlinCompiler() {}

  /** The child JVM. */
  static void main(String[] arguments) throws ReflectiveOperationException {
    ChildJvm.exitWithOwner();
    Class.forName(MAIN_CLASS).getMethod("main", String[].class).invoke(null, (Object) arguments);
  }

  /**
   * Compiles the Kotlin among the sources into {@code classes}; the Java is only read. Returns the
   * errors, each starting {@code NAME:LINE:COLUMN: error: }, or nothing if there are none.
   *
   * @throws IOException if the compiler itself is missing or fails, which says nothing of the code
   */
  static String compile(List<Source> sources, List<Path> classPath, Path classes)
      throws IOException {
    try (TempFolder temp = TempFolder.create()) {
      List<String> command = command(temp.path(), classPath, classes);
      for (int index = 0; index < sources.size(); index++) {
        String copy = copyOf(sources, index);
        Files.createDirectories(temp.path().resolve(copy).resolveSibling(""));
        Files.writeString(temp.path().resolve(copy), sources.get(index).text());
        command.add(copy);
      }
      Path log = temp.path().resolve("log");
      int exitCode = run(command, temp.path(), log);
      String output = new String(Files.readAllBytes(log), UTF_8);
      if (exitCode == 0) {
        return "";
      }
      if (exitCode != COMPILATION_ERROR || !output.contains(": error: ")) {
        throw new IOException(
            "the Kotlin compiler ended with code %d (%s)"
                .formatted(exitCode, output.lines().findFirst().orElse("no output")));
      }
      for (int index = 0; index < sources.size(); index++) {
        output = output.replace(copyOf(sources, index), sources.get(index).name());
      }
      return output.strip() + "\n";
    }
  }

  /** The compiler reads only UTF-8, and names a class after each file. */
  private static String copyOf(List<Source> sources, int index) {
    return "source-" + index + File.separator + sources.get(index).fileName();
  }

  private static List<String> command(Path folder, List<Path> classPath, Path classes)
      throws IOException {
    List<String> flags = new ArrayList<>(JVM_FLAGS);
    flags.add("-Djava.io.tmpdir=" + folder);
    List<String> command =
        new ArrayList<>(ChildJvm.command(flags, compilerPath(), KotlinCompiler.class));
    command.addAll(List.of("-no-stdlib", "-no-reflect", "-nowarn"));
    command.addAll(List.of("-jvm-target", Integer.toString(Compilation.JAVA_RELEASE)));
    command.addAll(List.of("-d", classes.toString(), "-classpath"));
    command.add(classPath.stream().map(Path::toString).collect(joining(File.pathSeparator)));
    return command;
  }

  private static List<Path> compilerPath() throws IOException {
    Path own = UserInput.entryOf(KotlinCompiler.class);
    Path folder = own.resolveSibling("kotlin");
    if (!Files.isDirectory(folder)) {
      throw new IOException("the Kotlin compiler is missing from " + folder);
    }
    try (Stream<Path> jars = Files.list(folder)) {
      return Stream.concat(jars.sorted(), Stream.of(own)).toList();
    }
  }

  private static int run(List<String> command, Path folder, Path log) throws IOException {
    Process child =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!new AwakeClock().await(TIME_LIMIT, child::waitFor)) {
        throw new IOException("the Kotlin compiler took over " + TIME_LIMIT.toMinutes() + " min");
      }
      return child.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while compiling Kotlin");
    } finally {
      ChildJvm.kill(child);
    }
  }
}
