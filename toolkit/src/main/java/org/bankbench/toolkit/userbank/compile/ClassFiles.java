package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.AccessFlag;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;

/** One class of the user's, and all that it reaches on the user's class path. */
public final class ClassFiles {
  private static final String RTM_LIBRARY = "org/bankbench/rtm/";

  /** Libraries that synchronise where a model checker cannot follow. */
  private static final List<String> OPAQUE_LIBRARIES =
      List.of(
          "scala/concurrent/stm/",
          "org/multiverse/",
          RTM_LIBRARY,
          "java/lang/foreign/",
          "com/sun/jna/");

  /** These name RTM or native code on paths that most of their callers never take. */
  private static final Pattern NOT_FOLLOWED =
      Pattern.compile(".*org/bankbench/(api|support|rtm|tm|locks|mwcas|broadcast)/.*");

  private final Map<String, ClassModel> reached = new LinkedHashMap<>();
  private final Set<String> named = new HashSet<>();

  /** Reads, without loading them, the classes that {@code loader} itself has. */
  ClassFiles(String binaryName, URLClassLoader loader) throws IOException {
    Queue<String> toRead = new ArrayDeque<>(List.of(binaryName.replace('.', '/')));
    for (String name = toRead.poll(); name != null; name = toRead.poll()) {
      URL file = loader.findResource(name + ".class");
      if (file == null) {
        continue;
      }
      URLConnection connection = file.openConnection();
      connection.setUseCaches(false); // A cached jar would stay open, and outlive its replacement.
      try (InputStream in = connection.getInputStream()) {
        ClassModel model = ClassFile.of().parse(in.readAllBytes());
        reached.putIfAbsent(name, model);
        for (String used : usedBy(model)) {
          if (named.add(used) && !NOT_FOLLOWED.matcher(used).matches()) {
            toRead.add(used);
          }
        }
      } catch (IllegalArgumentException malformed) {
        // It cannot be loaded, so it cannot run either.
      }
    }
  }

  /** Returns the class from which the others were reached. */
  public ClassModel first() {
    return reached.values().iterator().next();
  }

  /** Says whether any class uses native code or a transactional library. */
  public boolean opaque() {
    return OPAQUE_LIBRARIES.stream().anyMatch(this::uses)
        || reached.values().stream()
            .flatMap(model -> model.methods().stream())
            .anyMatch(method -> method.flags().has(AccessFlag.NATIVE));
  }

  /**
   * Says whether any class uses our RTM library. A hybrid transactional memory counts, since its
   * caller makes it with a retry policy from that library.
   */
  public boolean usesRtm() {
    return uses(RTM_LIBRARY);
  }

  Collection<ClassModel> all() {
    return reached.values();
  }

  /** A nested class names the one around it, and so its neighbours, even if it never calls them. */
  private static Set<String> usedBy(ClassModel model) {
    Set<ClassEntry> around = new HashSet<>();
    model.findAttribute(Attributes.nestHost()).ifPresent(host -> around.add(host.nestHost()));
    model.superclass().ifPresent(around::remove);
    model.interfaces().forEach(around::remove);
    Set<String> used = new LinkedHashSet<>();
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof MemberRefEntry member) {
        used.add(member.owner().asInternalName());
      } else if (entry instanceof ClassEntry type && !around.contains(type)) {
        used.add(type.asInternalName());
      }
    }
    return used;
  }

  private boolean uses(String library) {
    return named.stream()
        .anyMatch(name -> name.startsWith(library) || name.startsWith(Relocation.FOLDER + library));
  }
}
