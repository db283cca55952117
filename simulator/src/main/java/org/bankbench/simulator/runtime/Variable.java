package org.bankbench.simulator.runtime;

import static org.bankbench.simulator.runtime.Width.MEMORY;

import java.lang.constant.ClassDesc;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a field or an element is: at {@code offset + index * scale} in an object.
 *
 * @param staticBase the object, for a static field
 */
record Variable(@Nullable Object staticBase, long offset, int scale, Width width) {
  /** Finds a field, given as {@code DECLARING_CLASS.NAME}, from its class or a subclass. */
  static Variable field(Class<?> from, String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    Class<?> declaring = from;
    while (!declaring.getName().equals(qualifiedName.substring(0, dot))) {
      declaring = declaring.getSuperclass();
    }
    return inherited(declaring, qualifiedName.substring(dot + 1));
  }

  static Variable of(VarHandle handle, ClassLoader loader) {
    List<Class<?>> coordinates = handle.coordinateTypes();
    Width width = Width.of(handle.varType());
    if (coordinates.size() == 2 && coordinates.getFirst().isArray()) {
      Width element = Width.of(coordinates.getFirst().getComponentType());
      return new Variable(null, element.arrayBase, element.bytes, width);
    }
    if (coordinates.contains(MemorySegment.class)) {
      // Any other handle may add an offset of its own, which it does not tell.
      if (!handle.equals(ValueLayout.JAVA_LONG.varHandle())) {
        throw Simulation.unseen("keeps its data outside the heap");
      }
      return new Variable(null, 0, 1, width);
    }
    var described =
        handle.describeConstable().orElseThrow(() -> Simulation.unseen("adapts a VarHandle"));
    if (!coordinates.isEmpty()) {
      return inherited(coordinates.getFirst(), described.constantName());
    }
    String owner = ((ClassDesc) described.bootstrapArgs()[0]).descriptorString();
    try {
      String name = owner.substring(1, owner.length() - 1).replace('/', '.');
      return inherited(Class.forName(name, true, loader), described.constantName());
    } catch (ClassNotFoundException e) {
      throw Simulation.unseen("has a class loader of its own");
    }
  }

  private static Variable inherited(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      Width width = Width.of(field.getType());
      return Modifier.isStatic(field.getModifiers())
          ? new Variable(MEMORY.staticFieldBase(field), MEMORY.staticFieldOffset(field), 0, width)
          : new Variable(null, MEMORY.objectFieldOffset(field), 0, width);
    } catch (NoSuchFieldException e) {
      return inherited(type.getSuperclass(), name);
    }
  }
}
