package org.bankbench.simulator.rewrite;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bankbench.simulator.runtime.Hooks;
import org.bankbench.simulator.runtime.Mode;
import org.bankbench.simulator.runtime.Site;
import org.bankbench.simulator.runtime.Width;

/** The source line that is being rewritten. It makes the sites by which stalls are told apart. */
final class Place {
  static final ClassDesc HOOKS = ClassDesc.of(Hooks.class.getName());

  private final String file;
  private final Site.Role role;
  private String source;

  /** The fields that this line has read so far, which name what it works on. */
  private final List<FieldInstruction> fieldsRead = new ArrayList<>();

  Place(Rewriter rewriter, ClassModel type) {
    String name = type.thisClass().asInternalName();
    role = rewriter.roleOf(name);
    file =
        type.findAttribute(Attributes.sourceFile())
            .map(attribute -> attribute.sourceFile().stringValue())
            .orElse(name.substring(name.lastIndexOf('/') + 1) + ".class");
    source = file;
  }

  static boolean isLine(CodeElement element) {
    return element instanceof LineNumber;
  }

  static void hook(CodeBuilder code, String name, ClassDesc... parameters) {
    code.invokestatic(HOOKS, name, MethodTypeDesc.of(ConstantDescs.CD_void, parameters));
  }

  /** Called with each element of the code, in order. */
  void follow(CodeElement element) {
    if (element instanceof LineNumber line) {
      source = file + ":" + line.line();
      fieldsRead.clear();
    } else if (element instanceof FieldInstruction field
        && (field.opcode() == Opcode.GETFIELD || field.opcode() == Opcode.GETSTATIC)) {
      fieldsRead.add(field);
    }
  }

  /** Returns the name of the last field of such a type that the line has read, or nothing. */
  String lastField(Predicate<ClassDesc> type) {
    return fieldsRead.reversed().stream()
        .filter(field -> type.test(field.typeSymbol()))
        .map(field -> field.name().stringValue())
        .findFirst()
        .orElse("");
  }

  Site site() {
    return site("", Mode.READ, Width.BYTE);
  }

  Site site(String datum, Mode mode, Width width) {
    return new Site(source, datum, role, mode, width);
  }

  void markCaller(CodeBuilder code) {
    markCaller(code, "");
  }

  /** Writes the code by which a library's stalls are charged to this line. */
  void markCaller(CodeBuilder code, String datum) {
    if (role != Site.Role.LIBRARY) {
      code.loadConstant(site(datum, Mode.READ, Width.BYTE).number)
          .putstatic(HOOKS, "caller", ConstantDescs.CD_int);
    }
  }
}
