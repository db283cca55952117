package org.bankbench.simulator.rewrite;

import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bankbench.simulator.runtime.Mode;
import org.bankbench.simulator.runtime.Width;

/** Tells what a method of {@code VarHandle} or {@code Unsafe} does to memory, from its name. */
final class MemoryCalls {
  private static final Pattern ACCESS =
      Pattern.compile("(get|set|put|compareAnd|weakCompareAnd)([A-Z]\\w*)?");

  /**
   * @param coordinates how many of the first arguments say where the variable is
   * @param width meaningless for a handle, which knows its own
   */
  record Access(boolean byHandle, int coordinates, Mode mode, Width width) {}

  private MemoryCalls() {}

  static Optional<Access> of(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    boolean byHandle = owner.equals("java/lang/invoke/VarHandle");
    if (!(byHandle || owner.endsWith("misc/Unsafe"))
        || !ACCESS.matcher(name).matches()
        || name.equals("getClass")) {
      return Optional.empty();
    }
    MethodTypeDesc type = call.typeSymbol();
    boolean reads = name.startsWith("get") && !name.startsWith("getAnd");
    int values = reads ? 0 : name.contains("ompareAnd") ? 2 : 1;
    int coordinates = type.parameterCount() - values;
    if (!byHandle
        && (coordinates != 2
            || !type.parameterType(0).equals(ConstantDescs.CD_Object)
            || !type.parameterType(1).equals(ConstantDescs.CD_long))) {
      return Optional.empty();
    }
    var value = reads ? type.returnType() : type.parameterList().getLast();
    return Optional.of(
        new Access(byHandle, coordinates, mode(name, reads), Width.of(TypeKind.from(value))));
  }

  private static Mode mode(String name, boolean reads) {
    if (reads) {
      return name.matches(".*(Volatile|Acquire|Opaque)") ? Mode.ORDERED_READ : Mode.READ;
    }
    return name.contains("And") || name.endsWith("Volatile") ? Mode.ATOMIC : Mode.WRITE;
  }
}
