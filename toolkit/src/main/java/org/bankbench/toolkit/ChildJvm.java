package org.bankbench.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Conventions for every JVM that bankbench starts. */
public final class ChildJvm {
  private static final String OWNER_PROPERTY = "bankbench.owner";
  private static final long POLL_MILLIS = 250;

  private ChildJvm() {}

  /** Returns the {@code java} command of the running JDK. */
  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /**
   * Returns the flags that permit what the libraries do, so that the JVM does not warn of it, and
   * the one that {@link #exitWithOwner()} reads.
   */
  public static List<String> flags() {
    return List.of(
        "--enable-native-access=ALL-UNNAMED",
        "--sun-misc-unsafe-memory-access=allow",
        "-D" + OWNER_PROPERTY + "=" + ProcessHandle.current().pid());
  }

  /**
   * Returns the command that runs a class with our {@link #flags()} and then {@code flags}. A JVM
   * refuses two collectors, so ours is left out if the environment may choose one.
   */
  public static List<String> command(List<String> flags, List<Path> classPath, Class<?> main) {
    List<String> command = new ArrayList<>(List.of(java().toString()));
    command.addAll(flags());
    command.addAll(flags);
    if (!JvmEnvironment.variablesSet().isEmpty()) {
      command.remove("-XX:+UseSerialGC");
    }
    command.add("-cp");
    command.add(
        classPath.stream()
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(main.getName());
    return command;
  }

  /**
   * Called in a child: halts it once the JVM that gave it its {@link #flags()} is gone. A killed
   * process runs no shutdown hook, so the child has to notice by itself.
   */
  public static void exitWithOwner() {
    Long pid = Long.getLong(OWNER_PROPERTY);
    if (pid != null) {
      exitWith(pid);
    }
  }

  /** Halts this JVM, and kills its descendants, once one of its ancestors is gone. */
  public static void exitWith(long ancestor) {
    Thread.ofPlatform().daemon().name("owner-watch").start(() -> haltAfter(ancestor));
  }

  /**
   * Kills a child and its descendants. Unlike {@link Process#destroy}, it leaves the output
   * readable.
   */
  public static void kill(Process child) {
    if (child.isAlive()) {
      List<ProcessHandle> descendants = child.descendants().toList();
      child.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /**
   * Returns this JVM's class path, as absolute paths. A test runner may keep part of it on the
   * module path, or in a class loader of its own.
   */
  public static List<Path> classPath() {
    List<Path> entries = new ArrayList<>();
    for (ClassLoader loader = ChildJvm.class.getClassLoader();
        loader instanceof URLClassLoader own;
        loader = loader.getParent()) {
      Stream.of(own.getURLs())
          .filter(url -> url.getProtocol().equals("file"))
          .map(url -> URLDecoder.decode(url.getPath().replace("+", "%2B"), UTF_8))
          .forEach(file -> entries.add(new File(file).toPath()));
    }
    Stream.of("java.class.path", "jdk.module.path")
        .flatMap(property -> Stream.ofNullable(System.getProperty(property)))
        .flatMap(text -> Stream.of(text.split(File.pathSeparator)))
        .forEach(entry -> entries.add(Path.of(entry)));
    return entries.stream().map(Path::toAbsolutePath).distinct().toList();
  }

  private static void haltAfter(long owner) {
    // Ancestry rather than liveness: a killed owner that nobody has reaped still counts as alive.
    while (hasAncestor(ProcessHandle.current(), owner)) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        // Only the owner's end stops the watch.
      }
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(1);
  }

  private static boolean hasAncestor(ProcessHandle process, long pid) {
    return process.parent().map(up -> up.pid() == pid || hasAncestor(up, pid)).orElse(false);
  }
}
