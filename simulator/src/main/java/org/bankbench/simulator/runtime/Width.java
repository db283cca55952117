package org.bankbench.simulator.runtime;

import java.lang.classfile.TypeKind;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** The size of a variable, and how to reach one by its object and its offset. */
public enum Width {
  BYTE(1),
  SHORT(2),
  INT(4),
  LONG(8),
  REFERENCE(Unsafe.ARRAY_OBJECT_INDEX_SCALE);

  static final Unsafe MEMORY = Unsafe.getUnsafe();

  final int bytes;

  /** Where the first element of an array of such variables is. */
  final long arrayBase;

  Width(int bytes) {
    this.bytes = bytes;
    arrayBase = bytes == 8 ? Unsafe.ARRAY_LONG_BASE_OFFSET : Unsafe.ARRAY_INT_BASE_OFFSET;
  }

  public static Width of(TypeKind kind) {
    return switch (kind) {
      case BOOLEAN, BYTE, VOID -> BYTE;
      case CHAR, SHORT -> SHORT;
      case INT, FLOAT -> INT;
      case LONG, DOUBLE -> LONG;
      case REFERENCE -> REFERENCE;
    };
  }

  static Width of(Class<?> type) {
    return type.isPrimitive() ? of(TypeKind.from(type)) : REFERENCE;
  }

  long offsetOf(int index) {
    return arrayBase + (long) index * bytes;
  }

  /** Returns a primitive variable's bits; 0 for a reference. */
  long bits(@Nullable Object base, long offset) {
    return switch (this) {
      case BYTE -> MEMORY.getByte(base, offset);
      case SHORT -> MEMORY.getShort(base, offset);
      case INT -> MEMORY.getInt(base, offset);
      case LONG -> MEMORY.getLong(base, offset);
      case REFERENCE -> 0;
    };
  }

  /** Returns what a variable refers to; null for a primitive. */
  @Nullable Object reference(@Nullable Object base, long offset) {
    return this == REFERENCE ? MEMORY.getReference(base, offset) : null;
  }

  void store(@Nullable Object base, long offset, long bits, @Nullable Object reference) {
    switch (this) {
      case BYTE -> MEMORY.putByte(base, offset, (byte) bits);
      case SHORT -> MEMORY.putShort(base, offset, (short) bits);
      case INT -> MEMORY.putInt(base, offset, (int) bits);
      case LONG -> MEMORY.putLong(base, offset, bits);
      case REFERENCE -> MEMORY.putReference(base, offset, reference);
    }
  }
}
