package org.bankbench.toolkit.userbank.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;

/**
 * Lets the user's code have its own version of a library that bankbench has too. In a copy of the
 * user's class path, that library's classes move into packages that start with {@link #PREFIX}.
 *
 * <p>A class loader of its own would not do: Lincheck looks every class up by name alone. After
 * this, one flat class path serves the checker, the forks and every loader that rewrites classes.
 */
public final class Relocation {
  public static final String PREFIX = "users.";

  static final String FOLDER = PREFIX.replace('.', '/');

  /** What the user's code and ours must share, and what native code knows by name. */
  private static final Pattern SHARED =
      Pattern.compile("(org/bankbench/(api|toolkit|check|rtm)|com/sun/jna|java|javax|jdk|sun)/.*");

  /** Signatures would no longer hold, and a second copy of our banks would clash by name. */
  private static final Pattern DROPPED =
      Pattern.compile(
          "META-INF/([^/]*\\.(SF|RSA|DSA|EC)|INDEX\\.LIST|services/org\\.bankbench\\.api\\.BankProvider)");

  private static final Pattern VERSIONED = Pattern.compile("(?s)(META-INF/versions/\\d+/|)(.*)");
  private static final String SERVICES = "META-INF/services/";

  private final Set<String> packages = new HashSet<>();
  private final Set<String> classes = new HashSet<>();
  private final ClassRenamer renamer = new ClassRenamer(classes);

  /** Finds what has to move: packages that differ from ours, and copies of ours that use those. */
  Relocation(List<Path> entries) throws IOException {
    List<Path> ours = ChildJvm.classPath();
    Set<String> all = new HashSet<>();
    Map<String, byte[]> copies = new HashMap<>();
    for (Path path : entries.stream().filter(it -> !ours.contains(it)).toList()) {
      try (var entry = new ClassPathEntry(path)) {
        for (String name : entry.classes()) {
          if (all.add(name) && !isShared(name)) {
            compare(name, entry, copies);
          }
        }
      }
    }
    int before;
    do {
      before = packages.size();
      all.stream().filter(name -> packages.contains(packageOf(name))).forEach(classes::add);
      copies.forEach(
          (name, bytes) -> {
            if (!classes.isEmpty()
                && !packages.contains(packageOf(name))
                && !Arrays.equals(bytes, renamer.rename(bytes))) {
              move(name);
            }
          });
    } while (packages.size() > before);
  }

  /** Says whether a class, given as {@code a/b/C}, is always the one that bankbench has. */
  static boolean isShared(String name) {
    return SHARED.matcher(name).matches();
  }

  /** Returns the name that a class has in the copy. */
  String rename(String binaryName) {
    return classes.contains(binaryName.replace('.', '/')) ? PREFIX + binaryName : binaryName;
  }

  /** Returns the entries, with a copy in {@code folder} in place of each one that has to change. */
  List<Path> copy(List<Path> entries, Path folder) throws IOException {
    if (classes.isEmpty()) {
      return entries;
    }
    List<Path> copied = new ArrayList<>();
    for (Path path : entries) {
      String name = String.valueOf(path.getFileName()).replaceFirst("(\\.jar)?$", ".jar");
      Path jar = Files.createDirectories(folder.resolve("" + copied.size())).resolve(name);
      copied.add(copy(path, jar) ? jar : path);
    }
    return copied;
  }

  /** Renames in place, in a folder of our own. */
  void rewrite(Path folder) throws IOException {
    try (var entry = new ClassPathEntry(folder)) {
      for (String name : classes.isEmpty() ? List.<String>of() : entry.classes()) {
        byte[] bytes = renamer.rename(entry.read(name + ".class"));
        Files.delete(folder.resolve(name + ".class"));
        Path moved = folder.resolve(renamer.rename(name) + ".class");
        Files.createDirectories(moved.resolveSibling(""));
        Files.write(moved, bytes);
      }
    }
  }

  private void compare(String name, ClassPathEntry entry, Map<String, byte[]> copies)
      throws IOException {
    URL ours = Relocation.class.getResource("/" + name + ".class");
    if (ours == null || ours.getProtocol().equals("jrt")) {
      return;
    }
    byte[] theirs = entry.read(name + ".class");
    try (InputStream in = ours.openStream()) {
      if (Arrays.equals(in.readAllBytes(), theirs)) {
        copies.put(name, theirs);
      } else {
        move(name);
      }
    }
  }

  private void move(String name) {
    if (packageOf(name).isEmpty()) {
      throw new BadInputException(
          "this JVM's class path has another class " + name + "; put yours in a package");
    }
    packages.add(packageOf(name));
  }

  /** Says whether the copy differs. */
  private boolean copy(Path path, Path jar) throws IOException {
    boolean differs = false;
    try (var entry = new ClassPathEntry(path);
        var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (String file : entry.files()) {
        byte[] original = entry.read(file);
        byte[] bytes = file.endsWith(".class") ? renamer.rename(original) : original;
        if (file.startsWith(SERVICES)) {
          bytes = renamedServices(original);
        }
        String moved = placeOf(file);
        if (!DROPPED.matcher(file).matches()) {
          // A resource may be asked for beside its class, or by its old, full name.
          for (String place :
              new TreeSet<>(List.of(moved, file.endsWith(".class") ? moved : file))) {
            out.putNextEntry(new ZipEntry(place));
            out.write(bytes);
          }
        }
        differs |= !moved.equals(file) || !Arrays.equals(bytes, original);
      }
    }
    return differs;
  }

  private byte[] renamedServices(byte[] file) {
    return Pattern.compile("[^\\s#]+")
        .matcher(new String(file, UTF_8))
        .replaceAll(name -> Matcher.quoteReplacement(rename(name.group())))
        .getBytes(UTF_8);
  }

  private String placeOf(String file) {
    if (file.startsWith(SERVICES)) {
      return SERVICES + rename(file.substring(SERVICES.length()));
    }
    Matcher parts = VERSIONED.matcher(file);
    return parts.matches() && packages.contains(packageOf(parts.group(2)))
        ? parts.group(1) + FOLDER + parts.group(2)
        : file;
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
