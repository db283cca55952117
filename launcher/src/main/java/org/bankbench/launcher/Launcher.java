package org.bankbench.launcher;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Does for {@code java -jar} what the {@code bankbench} script does: finds a JDK 25, and runs the
 * command in it with the flags that it needs. A manifest can set few of those, and cannot choose
 * the JDK or the locale, so this starts a second JVM. This module is written for Java 8.
 */
@SuppressWarnings("RequireExplicitNullMarking") // Java 8 cannot compile against the annotation.
public final class Launcher {
  static final boolean WINDOWS = File.separatorChar == '\\';

  private static final String COMMAND_JAR = "cli.jar";
  private static final int BAD_INPUT = 2;

  private Launcher() {}

  public static void main(String[] args) throws InterruptedException, URISyntaxException {
    try {
      System.exit(await(command(args).inheritIO().start()));
    } catch (IOException e) {
      System.err.println("bankbench: " + e.getMessage());
      System.exit(BAD_INPUT);
    }
  }

  private static ProcessBuilder command(String[] args) throws IOException, URISyntaxException {
    ProcessBuilder java = java("", Arguments.jvmFlags(), libraries() + File.separator + "*");
    java.command().add("org.bankbench.cli.FromJar");
    java.command().addAll(Arguments.encode(System.getProperty("java.class.path"), args));
    return java;
  }

  /**
   * Returns the command of a JVM that can run bankbench, up to its main class.
   *
   * @param preferredJdk a folder to look in before the usual ones; may be empty
   */
  public static ProcessBuilder java(String preferredJdk, List<String> given, String classPath)
      throws IOException {
    List<String> candidates = Jdks.candidates(System.getenv());
    candidates.add(0, preferredJdk);
    Optional<Path> jdk = Jdks.firstRecent(candidates);
    if (!jdk.isPresent()) {
      throw new IOException(
          "no JDK 25 or newer found; install one (https://adoptium.net) or point JAVA_HOME at it");
    }
    Path java = Jdks.tool(jdk.get(), "java");
    List<String> command = new ArrayList<>();
    command.add(java.toString());
    command.addAll(flags(given, System.getenv()));
    command.addAll(Arrays.asList("-cp", classPath));
    ProcessBuilder builder = new ProcessBuilder(command);
    if (Arguments.isAsciiLocale()) {
      builder.environment().put("LC_ALL", "C.UTF-8");
    }
    return builder;
  }

  /**
   * Returns the script's flags, then those before {@code -jar}, which are meant for the command.
   */
  static List<String> flags(List<String> given, Map<String, String> environment) {
    String inherited =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .map(name -> environment.getOrDefault(name, ""))
            .collect(Collectors.joining());
    List<String> flags = new ArrayList<>();
    flags.add("--enable-native-access=ALL-UNNAMED");
    flags.add("--sun-misc-unsafe-memory-access=allow");
    // A JVM refuses two collectors.
    if (inherited.isEmpty() && given.stream().noneMatch(flag -> flag.matches("-XX:\\+Use\\w*GC"))) {
      flags.add("-XX:+UseSerialGC");
    }
    // Under an -Xint from the environment, the command could not time a cache line.
    flags.addAll(Arrays.asList("-Xmixed", "-XX:TieredStopAtLevel=1"));
    given.stream()
        .filter(flag -> flag.matches("-(D|X).*") && !inherited.contains(flag))
        .forEach(flags::add);
    return flags;
  }

  /** In the archive the jars are in {@code lib}; the command's own jar may be started there too. */
  private static Path libraries() throws IOException, URISyntaxException {
    Path own =
        Paths.get(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path beside = own.resolveSibling(COMMAND_JAR);
    Path folder = Files.exists(beside) ? own.resolveSibling("") : own.resolveSibling("lib");
    if (!Files.exists(folder.resolve(COMMAND_JAR))) {
      throw new IOException("no jars in " + folder + "; keep bankbench.jar beside lib");
    }
    return folder;
  }

  /** Told to stop, this passes that on, and waits until the command has saved its results. */
  private static int await(Process command) throws InterruptedException {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  // Windows could only kill it, and gives Ctrl-C to both JVMs anyway.
                  if (!WINDOWS) {
                    command.destroy();
                  }
                  try {
                    command.waitFor();
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
    return command.waitFor();
  }
}
