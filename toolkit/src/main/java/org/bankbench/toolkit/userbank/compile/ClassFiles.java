package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.AccessFlag;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.bankbench.toolkit.BadInputException;

/**
 * The user's compiled classes.
 *
 * @param own by binary name
 * @param shadowed classes that bankbench has too; its own would be loaded in their place
 */
public record ClassFiles(SortedMap<String, byte[]> own, List<String> shadowed) {
  private static final int MAX_BYTES = 256 << 20;
  private static final String RTM_LIBRARY = "org/bankbench/rtm/";

  /** Libraries that synchronise where a model checker cannot follow. */
  private static final List<String> OPAQUE_LIBRARIES =
      List.of(
          "scala/concurrent/stm/",
          "org/multiverse/",
          RTM_LIBRARY,
          "java/lang/foreign/",
          "com/sun/jna/");

  static ClassFiles inJar(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of())) {
      return inFolder(zip.getPath("/"));
    } catch (ZipException | ProviderNotFoundException e) {
      throw new BadInputException(jar + " is not a readable jar; build it again", e);
    }
  }

  static ClassFiles inFolder(Path root) throws IOException {
    SortedMap<String, byte[]> own = new TreeMap<>();
    List<String> shadowed = new ArrayList<>();
    int room = MAX_BYTES;
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.sorted().toList()) {
        String resource = root.relativize(file).toString().replace('\\', '/');
        if (!resource.matches("[^.-]+\\.class")) {
          continue;
        }
        String name = resource.replace(".class", "").replace('/', '.');
        if (ClassFiles.class.getResource("/" + resource) != null) {
          shadowed.add(name);
          continue;
        }
        try (InputStream in = Files.newInputStream(file)) {
          byte[] bytes = in.readNBytes(room);
          own.put(name, bytes);
          room -= bytes.length;
        }
        if (room == 0) {
          throw new BadInputException("your classes pass 256 MB; leave unused libraries out");
        }
      }
    }
    return new ClassFiles(own, shadowed);
  }

  /** Says whether any class uses native code or a transactional library. */
  public boolean opaque() {
    return anyClass(
        model ->
            uses(model, OPAQUE_LIBRARIES)
                || model.methods().stream()
                    .anyMatch(method -> method.flags().has(AccessFlag.NATIVE)));
  }

  /**
   * Says whether any class uses our RTM library. A hybrid transactional memory counts, since its
   * caller makes it with a retry policy from that library.
   */
  public boolean usesRtm() {
    return anyClass(model -> uses(model, List.of(RTM_LIBRARY)));
  }

  private boolean anyClass(Predicate<ClassModel> test) {
    for (byte[] bytes : own.values()) {
      try {
        if (test.test(ClassFile.of().parse(bytes))) {
          return true;
        }
      } catch (IllegalArgumentException malformed) {
        // It cannot be loaded, so it cannot run either.
      }
    }
    return false;
  }

  private static boolean uses(ClassModel model, List<String> packages) {
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof ClassEntry used
          && packages.stream().anyMatch(used.asInternalName()::startsWith)) {
        return true;
      }
    }
    return false;
  }
}
