package org.bankbench.toolkit.userbank.compile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.classfile.constantpool.PoolEntry;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Renames classes wherever a class file names them. Every name is a text in the constant pool, and
 * all else refers to those by number, so the rest of the file is copied as it is.
 */
final class ClassRenamer {
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L([^;<:()]+)");

  /** The magic number and the version. */
  private static final int HEADER_BYTES = 8;

  private final Set<String> classes;

  /** Takes the classes to rename, as {@code a/b/C}. */
  ClassRenamer(Set<String> classes) {
    this.classes = classes;
  }

  /** Renames a class, the classes in a descriptor, or a name as {@code Class.forName} takes it. */
  String rename(String text) {
    if (classes.contains(text)) {
      return Relocation.FOLDER + text;
    }
    if (classes.contains(text.replace('.', '/'))) {
      return Relocation.PREFIX + text;
    }
    return text.indexOf(';') < 0
        ? text
        : IN_DESCRIPTOR
            .matcher(text)
            .replaceAll(
                type -> classes.contains(type.group(1)) ? "L" + Relocation.FOLDER + "$1" : "$0");
  }

  /** Returns a malformed file unchanged: it cannot be loaded, so it cannot run either. */
  byte[] rename(byte[] classFile) {
    var in = new DataInputStream(new ByteArrayInputStream(classFile));
    var bytes = new ByteArrayOutputStream(classFile.length);
    var out = new DataOutputStream(bytes);
    try {
      out.write(in.readNBytes(HEADER_BYTES));
      int count = in.readUnsignedShort();
      out.writeShort(count);
      for (int index = 1; index < count; index++) {
        int tag = in.readUnsignedByte();
        out.writeByte(tag);
        if (tag == PoolEntry.TAG_UTF8) {
          out.writeUTF(rename(in.readUTF()));
        } else {
          out.write(in.readNBytes(sizeOf(tag)));
          index += sizeOf(tag) == Long.BYTES ? 1 : 0; // A long or a double takes two places.
        }
      }
      in.transferTo(out);
      return bytes.toByteArray();
    } catch (IOException malformed) {
      return classFile;
    }
  }

  /** As in section 4.4 of the JVM's specification. */
  private static int sizeOf(int tag) {
    return switch (tag) {
      case PoolEntry.TAG_CLASS,
          PoolEntry.TAG_STRING,
          PoolEntry.TAG_METHOD_TYPE,
          PoolEntry.TAG_MODULE,
          PoolEntry.TAG_PACKAGE ->
          2;
      case PoolEntry.TAG_METHOD_HANDLE -> 3;
      case PoolEntry.TAG_LONG, PoolEntry.TAG_DOUBLE -> 8;
      default -> 4;
    };
  }
}
