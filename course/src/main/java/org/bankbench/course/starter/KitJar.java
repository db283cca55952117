package org.bankbench.course.starter;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bankbench.api.Bank;
import org.bankbench.check.Checker;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.tm.TransactionalMemory;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.userbank.compile.UserInput;

/** Packs the part of bankbench that a project needs into one jar, from the running class path. */
final class KitJar {
  /** A class from each module that goes in. No module of banks or locks is among them. */
  private static final List<Class<?>> MODULES =
      List.of(
          Bank.class,
          ChildJvm.class,
          Checker.class,
          KitJar.class,
          Backoff.class,
          TransactionalMemory.class,
          Rtm.class);

  /** What each jar has of its own, and the classes that would solve {@code htm}. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "META-INF/(MANIFEST.MF|maven/.*)|org/bankbench/rtm/(ElidedLock|FallbackLock|\\w*Ledger).*");

  private KitJar() {}

  static void write(Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path module : MODULES.stream().map(UserInput::entryOf).distinct().toList()) {
        if (Files.isDirectory(module)) {
          copy(module, out);
        } else {
          try (FileSystem zip = FileSystems.newFileSystem(module)) {
            copy(zip.getPath("/"), out);
          }
        }
      }
    }
  }

  private static void copy(Path root, ZipOutputStream out) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (!LEFT_OUT.matcher(name).matches()) {
          out.putNextEntry(new ZipEntry(name));
          Files.copy(file, out);
        }
      }
    }
  }
}
