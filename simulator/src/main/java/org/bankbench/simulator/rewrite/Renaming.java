package org.bankbench.simulator.rewrite;

import java.io.ByteArrayOutputStream;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.AccessFlag;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the program use copies of the JDK's locks, atomics and collections, and our stand-ins.
 *
 * <p>Only the JDK's own loader may define a class in {@code java}, so a copy lives in {@code
 * copy.java}. Public interfaces, enums and exceptions are not copied, so the copies still fit the
 * rest of the JDK.
 */
final class Renaming {
  static final String COPIES = "copy/";
  private static final String STAND_INS = "org/bankbench/simulator/standins/";

  private static final Map<String, String> REPLACED =
      Map.of(
          "java/lang/ThreadLocal", STAND_INS + "PerThread",
          "java/lang/InheritableThreadLocal", STAND_INS + "PerThread",
          "org/bankbench/rtm/Downcalls", STAND_INS + "RtmCalls",
          "org/bankbench/rtm/NativeLibrary", STAND_INS + "RtmLibrary");

  /** Besides collections, maps, locks, atomics, and the classes that these hide. */
  private static final Set<String> ALSO_COPIED =
      Set.of(
          "Arrays",
          "BitSet",
          "Collections",
          "CountDownLatch",
          "CyclicBarrier",
          "Exchanger",
          "Phaser",
          "Random",
          "Semaphore",
          "SplittableRandom",
          "StringTokenizer",
          "ThreadLocalRandom");

  private static final Pattern NAME =
      Pattern.compile(
          "(?<=^|[(;)\\[BCDFIJSZ]L|^L)(?:java/(?:util|lang)|org/bankbench/rtm)/[\\w/$]+");

  private static final Pattern COPIED_PACKAGE =
      Pattern.compile("java/util/(concurrent/(locks/|atomic/)?)?([^/]+)");

  private final ClassFiles files;
  private final Map<String, String> names = new HashMap<>();

  Renaming(ClassFiles files) {
    this.files = files;
  }

  /** Returns what the program calls a class in a simulation. */
  String of(String name) {
    String renamed = names.get(name);
    if (renamed == null) {
      renamed = REPLACED.getOrDefault(name, isCopied(name) ? COPIES + name : name);
      names.put(name, renamed);
    }
    return renamed;
  }

  private boolean isCopied(String name) {
    Matcher parts = COPIED_PACKAGE.matcher(name);
    ClassModel type = parts.matches() ? files.model(name).orElse(null) : null;
    if (type == null) {
      return false;
    }
    if (name.contains("$")) {
      return !of(name.substring(0, name.indexOf('$'))).startsWith("java/");
    }
    if (!type.flags().has(AccessFlag.PUBLIC)) {
      return true;
    }
    // System.getProperties returns a Hashtable of the JDK's.
    return !type.flags().has(AccessFlag.INTERFACE)
        && !files.isA(name, "java/util/Hashtable")
        && (parts.group(2) != null
            || ALSO_COPIED.contains(parts.group(3))
            || files.isA(name, "java/util/Collection")
            || files.isA(name, "java/util/Map"));
  }

  /** Renames the classes in a name or a descriptor. */
  String within(String text) {
    return text.contains("java/") || text.contains("/rtm/")
        ? NAME.matcher(text).replaceAll(name -> Matcher.quoteReplacement(of(name.group())))
        : text;
  }

  /** Every name in a class file is a text of its constant pool, so only those have to change. */
  byte[] apply(byte[] classFile) {
    ByteBuffer in = ByteBuffer.wrap(classFile).position(8);
    int entries = in.getChar();
    var out = new ByteArrayOutputStream(classFile.length);
    int copied = 0;
    for (int index = 1; index < entries; index++) {
      int tag = in.get();
      if (tag == PoolEntry.TAG_UTF8) {
        out.write(classFile, copied, in.position() - copied);
        byte[] old = new byte[in.getChar()];
        in.get(old);
        // Latin-1 keeps every byte as it is.
        byte[] text =
            within(new String(old, StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1);
        out.write(text.length >> 8);
        out.write(text.length);
        out.writeBytes(text);
        copied = in.position();
      } else {
        in.position(in.position() + entryBytes(tag));
        index += entryBytes(tag) / Long.BYTES;
      }
    }
    out.write(classFile, copied, classFile.length - copied);
    return out.toByteArray();
  }

  private static int entryBytes(int tag) {
    return switch (tag) {
      case PoolEntry.TAG_LONG, PoolEntry.TAG_DOUBLE -> 8;
      case PoolEntry.TAG_METHOD_HANDLE -> 3;
      case PoolEntry.TAG_CLASS, PoolEntry.TAG_STRING, PoolEntry.TAG_METHOD_TYPE -> 2;
      default -> 4;
    };
  }
}
