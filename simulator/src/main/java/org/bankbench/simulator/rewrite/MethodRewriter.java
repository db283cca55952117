package org.bankbench.simulator.rewrite;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.Attributes;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.simulator.model.Unobserved;
import org.bankbench.simulator.runtime.Site;
import org.bankbench.simulator.runtime.Unwind;
import org.bankbench.simulator.standins.Monitor;

/** Rewrites a method's control flow: its loops, handlers and monitors. */
final class MethodRewriter {
  private static final ClassDesc UNWIND = ClassDesc.of(Unwind.class.getName());
  private static final ClassDesc MONITOR = ClassDesc.of(Monitor.class.getName());

  private final MethodModel method;
  private final CodeBuilder code;
  private final List<CodeElement> elements;
  private final Place place;
  private final AccessRewriter accesses;
  private final Map<Label, Loops.Kind> loops;
  private final boolean muted;
  private final boolean locks;

  /** The loops that have begun, so that a jump to one is a jump back. */
  private final Map<Label, Site> loopSites = new HashMap<>();

  MethodRewriter(Rewriter rewriter, MethodModel method, CodeAttribute body, CodeBuilder code) {
    this.method = method;
    this.code = code;
    elements = body.elementList();
    loops = Loops.of(elements);
    place = new Place(rewriter, method.parent().orElseThrow());
    accesses = new AccessRewriter(rewriter, place, code, method, body.maxLocals());
    locks = method.flags().has(AccessFlag.SYNCHRONIZED);
    muted = isCalledOnceByTheJvm(method) || isUnobserved(method);
  }

  void rewrite() {
    Label start = code.newLabel();
    Label passOn = code.newLabel();
    elements.stream().filter(Place::isLine).findFirst().ifPresent(place::follow);
    enter();
    code.labelBinding(start);
    boolean catches = muted || locks;
    for (CodeElement element : elements) {
      place.follow(element);
      if (element instanceof ExceptionCatch handler) {
        // The first entry that fits wins.
        code.exceptionCatch(handler.tryStart(), handler.tryEnd(), passOn, UNWIND).with(handler);
        catches = true;
      } else {
        rewrite(element);
      }
    }
    if (muted || locks) {
      Label end = code.newBoundLabel();
      code.exceptionCatch(start, end, passOn, UNWIND).exceptionCatchAll(start, end, end);
      leave();
      code.athrow();
    }
    if (catches) {
      code.labelBinding(passOn).athrow();
    }
  }

  private void rewrite(CodeElement element) {
    switch (element) {
      case LabelTarget target when loops.containsKey(target.label()) -> {
        code.with(target);
        loopSites.put(target.label(), place.site());
      }
      case BranchInstruction branch when loopSites.containsKey(branch.target()) -> jumpBack(branch);
      case MonitorInstruction monitor ->
          monitor(monitor.opcode() == Opcode.MONITORENTER ? "enter" : "exit");
      case ReturnInstruction _ -> {
        leave();
        code.with(element);
      }
      default -> accesses.rewrite(element);
    }
  }

  /** The hook runs only if the jump is taken, since it may put the thread to sleep. */
  private void jumpBack(BranchInstruction branch) {
    Label goOn = code.newLabel();
    if (branch.opcode() != Opcode.GOTO && branch.opcode() != Opcode.GOTO_W) {
      Label taken = code.newLabel();
      code.branch(branch.opcode(), taken).goto_(goOn).labelBinding(taken);
    }
    Loops.Kind kind = loops.get(branch.target());
    place.markCaller(code);
    if (kind == Loops.Kind.COUNTS) {
      Place.hook(code, "countedLoop");
    } else {
      code.loadConstant(loopSites.getOrDefault(branch.target(), place.site()).number)
          .loadConstant(kind == Loops.Kind.MAY_COUNT ? 1 : 0);
      Place.hook(code, "loop", CD_int, ConstantDescs.CD_boolean);
    }
    code.goto_(branch.target()).labelBinding(goOn);
  }

  private void enter() {
    if (muted) {
      Place.hook(code, "mute");
    }
    ownMonitor("enter");
  }

  private void leave() {
    ownMonitor("exit");
    if (muted) {
      Place.hook(code, "unmute");
    }
  }

  private void ownMonitor(String action) {
    if (locks) {
      if (method.flags().has(AccessFlag.STATIC)) {
        code.loadConstant(method.parent().orElseThrow().thisClass().asSymbol());
      } else {
        code.aload(0);
      }
      monitor(action);
    }
  }

  private void monitor(String action) {
    place.markCaller(code);
    code.invokestatic(MONITOR, action, MethodTypeDesc.of(ConstantDescs.CD_void, CD_Object));
  }

  /** The JVM cannot suspend an initialiser or a bootstrap, and a replay would not run it again. */
  private static boolean isCalledOnceByTheJvm(MethodModel method) {
    return method.methodName().equalsString("<clinit>")
        || method
            .methodType()
            .stringValue()
            .startsWith("(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;");
  }

  private static boolean isUnobserved(MethodModel method) {
    return method.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
        .flatMap(attribute -> attribute.annotations().stream())
        .anyMatch(it -> it.className().equalsString(Unobserved.class.descriptorString()));
  }
}
