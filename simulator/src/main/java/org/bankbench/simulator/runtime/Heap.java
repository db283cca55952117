package org.bankbench.simulator.runtime;

import static org.bankbench.simulator.runtime.Width.MEMORY;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives objects addresses. As in HotSpot, each thread allocates from a buffer of its own, so
 * objects that it makes one after another share cache lines. Sizes and offsets are the real ones.
 * Nothing is ever moved or freed.
 */
final class Heap {
  private static final int BUFFER_BYTES = 16 * 1024;

  /** No cache line is longer. */
  private static final int APART = 256;

  /** C tells no size; what it uses here is a lock's padded word. */
  private static final int SMALLEST_REGION = 128;

  private static final ClassValue<Integer> SIZES =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          int inherited = type.getSuperclass() == null ? 0 : get(type.getSuperclass());
          // Only the JDK's own classes get the padding that they ask for; their copies get it here.
          boolean contended = Arrays.toString(type.getDeclaredAnnotations()).contains("Contended");
          return Math.max(inherited, endOfFields(type, false)) + (contended ? APART : 0);
        }
      };

  /** The rest of a thread's buffer. */
  static final class Buffer {
    private long next;
    private long end;
  }

  // An identity table of our own: it is searched at every access, and its values are primitive.
  // A negative address is a single word, which all the object's fields count as.
  private @Nullable Object[] objects = new Object[1 << 8];
  private long[] addresses = new long[objects.length];
  private int count;

  private record Region(long bytes, long address) {}

  private final TreeMap<Long, Region> offHeap = new TreeMap<>();
  private long top = APART;

  /** With a null base, the offset is a real address outside the heap. */
  long addressOf(@Nullable Object base, long offset) {
    if (base == null) {
      Map.Entry<Long, Region> region = regionAt(offset, Long.BYTES);
      return region.getValue().address() + offset - region.getKey();
    }
    int slot = slotOf(base);
    // An object whose making was not seen has unknown neighbours, so it gets none.
    long address = objects[slot] == base ? addresses[slot] : put(base, reserve(sizeOf(base)));
    return address < 0 ? -address : address + offset;
  }

  /** Places a new object, unless it has a place. */
  void allocate(Object object, Buffer buffer) {
    if (objects[slotOf(object)] == object) {
      return;
    }
    long bytes = sizeOf(object);
    if (buffer.next + bytes > buffer.end) {
      buffer.next = reserve(bytes + BUFFER_BYTES);
      buffer.end = top;
    }
    put(object, buffer.next);
    buffer.next += bytes;
  }

  /** Lets all of a monitor stand for the header of its object. */
  void placeInHeader(Object monitor, Object object) {
    put(monitor, -addressOf(object, 0));
  }

  /** Returns the region outside the heap that holds an address, or else starts one there. */
  Map.Entry<Long, Region> regionAt(long address, long bytes) {
    Map.Entry<Long, Region> below = offHeap.floorEntry(address);
    if (below != null && address + bytes <= below.getKey() + below.getValue().bytes()) {
      return below;
    }
    long whole = Math.max(bytes, SMALLEST_REGION);
    offHeap.put(address, new Region(whole, reserve(whole)));
    return offHeap.floorEntry(address);
  }

  long bytes() {
    return top;
  }

  private long reserve(long bytes) {
    long address = top;
    top += Math.ceilDiv(bytes, APART) * APART;
    return address;
  }

  private int slotOf(Object object) {
    @Nullable Object[] keys = objects;
    int slot = System.identityHashCode(object) & (keys.length - 1);
    while (keys[slot] != object && keys[slot] != null) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private long put(Object object, long address) {
    if (++count > objects.length / 2) {
      grow();
    }
    int slot = slotOf(object);
    objects[slot] = object;
    addresses[slot] = address;
    return address;
  }

  private void grow() {
    @Nullable Object[] oldObjects = objects;
    long[] oldAddresses = addresses;
    objects = new Object[2 * oldObjects.length];
    addresses = new long[objects.length];
    for (int old = 0; old < oldObjects.length; old++) {
      Object object = oldObjects[old];
      if (object != null) {
        int slot = slotOf(object);
        objects[slot] = object;
        addresses[slot] = oldAddresses[old];
      }
    }
  }

  private static long sizeOf(Object object) {
    Class<?> type = object.getClass();
    long bytes;
    if (type.isArray()) {
      bytes = Width.of(type.getComponentType()).offsetOf(Array.getLength(object));
    } else {
      // A class's static fields lie behind the fields of its Class object.
      bytes = object instanceof Class<?> statics ? endOfFields(statics, true) : SIZES.get(type);
    }
    return Math.ceilDiv(bytes, Long.BYTES) * Long.BYTES;
  }

  private static int endOfFields(Class<?> type, boolean statics) {
    long end = Width.INT.arrayBase - Integer.BYTES;
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == statics) {
        long offset = statics ? MEMORY.staticFieldOffset(field) : MEMORY.objectFieldOffset(field);
        end = Math.max(end, offset + Width.of(field.getType()).bytes);
      }
    }
    return (int) end;
  }
}
