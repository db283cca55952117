package org.bankbench.simulator.rewrite;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds a method's loops, and whether a turn can differ from the last though memory does not. */
final class Loops {
  /** The JDK's classes that keep no state out of sight, as an iterator may. */
  private static final Pattern STATELESS =
      Pattern.compile(
          "java/(lang/(Thread|System|Math|invoke/VarHandle)"
              + "|util/(Objects|function/.*|concurrent/(atomic|locks)/.*))");

  enum Kind {
    /** It only looks. */
    POLLS,
    /** It keeps what a method returns, or calls one whose state cannot be seen. */
    MAY_COUNT,
    COUNTS
  }

  private Loops() {}

  /** Returns each loop's kind by its first label. */
  static Map<Label, Kind> of(List<CodeElement> code) {
    Map<Label, Integer> places = new HashMap<>();
    Map<Label, Kind> loops = new HashMap<>();
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i) instanceof LabelTarget target) {
        places.put(target.label(), i);
      } else if (code.get(i) instanceof BranchInstruction branch) {
        Integer start = places.get(branch.target());
        if (start != null) {
          loops.put(branch.target(), kindOf(code.subList(start, i)));
        }
      }
    }
    return loops;
  }

  private static Kind kindOf(List<CodeElement> body) {
    Kind kind = Kind.POLLS;
    CodeElement last = body.getFirst();
    for (CodeElement element : body) {
      boolean stores = element instanceof StoreInstruction;
      if (element instanceof IncrementInstruction
          || (stores
              && (last instanceof OperatorInstruction || last instanceof ConvertInstruction))) {
        return Kind.COUNTS;
      }
      if ((stores && last instanceof InvokeInstruction call && !isStateless(call))
          || (element instanceof InvokeInstruction other && hidesState(other))) {
        kind = Kind.MAY_COUNT;
      }
      last = element instanceof Instruction ? element : last;
    }
    return kind;
  }

  private static boolean isStateless(InvokeInstruction call) {
    return STATELESS.matcher(call.owner().asInternalName()).matches();
  }

  private static boolean hidesState(InvokeInstruction call) {
    return call.owner().asInternalName().startsWith("java/") && !isStateless(call);
  }
}
