package org.bankbench.simulator.rewrite;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_VarHandle;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bankbench.simulator.runtime.JdkCalls;
import org.bankbench.simulator.runtime.Mode;
import org.bankbench.simulator.runtime.Site;
import org.bankbench.simulator.runtime.Width;

/** Puts the hooks around a method's accesses, allocations and calls. */
final class AccessRewriter {
  private static final ClassDesc JDK_CALLS = ClassDesc.of(JdkCalls.class.getName());
  private static final MethodTypeDesc OBJECT_TO_OBJECT = MethodTypeDesc.of(CD_Object, CD_Object);

  private final Rewriter rewriter;
  private final Place place;
  private final CodeBuilder code;

  /** The first local variable that the method does not use. */
  private final int spare;

  /** For each {@code new} whose constructor is still to run, whether the object is kept. */
  private final Deque<Boolean> unfinished = new ArrayDeque<>();

  private boolean afterNew;

  /** Until a constructor has called its superclass's, {@code this} cannot be passed to a hook. */
  private boolean beforeSuper;

  AccessRewriter(Rewriter rewriter, Place place, CodeBuilder code, MethodModel method, int spare) {
    this.rewriter = rewriter;
    this.place = place;
    this.code = code;
    this.spare = spare;
    beforeSuper = method.methodName().equalsString("<init>");
  }

  void rewrite(CodeElement element) {
    if (element instanceof Instruction instruction) {
      if (afterNew) {
        unfinished.push(instruction.opcode() == Opcode.DUP);
      }
      afterNew = instruction instanceof NewObjectInstruction;
    }
    switch (element) {
      case FieldInstruction field -> field(field);
      case ArrayLoadInstruction load -> element(load, load.typeKind(), Mode.READ);
      case ArrayStoreInstruction store -> element(store, store.typeKind(), Mode.WRITE);
      case NewPrimitiveArrayInstruction array ->
          made(array, array.typeKind().upperBound().arrayType());
      case NewReferenceArrayInstruction array ->
          made(array, array.componentType().asSymbol().arrayType());
      case NewMultiArrayInstruction array -> made(array, array.arrayType().asSymbol());
      case InvokeInstruction call when call.name().equalsString("<init>") -> construct(call);
      case InvokeInstruction call -> call(call);
      case InvokeDynamicInstruction call -> lambda(call);
      default -> code.with(element);
    }
  }

  private void field(FieldInstruction access) {
    String name = access.name().stringValue();
    FieldModel field = rewriter.files.field(access.owner().asInternalName(), name).orElse(null);
    Opcode opcode = access.opcode();
    boolean writes = opcode == Opcode.PUTFIELD || opcode == Opcode.PUTSTATIC;
    boolean isStatic = opcode == Opcode.GETSTATIC || opcode == Opcode.PUTSTATIC;
    if (field == null
        || (isStatic && field.flags().has(AccessFlag.FINAL))
        || (beforeSuper && opcode == Opcode.PUTFIELD)) {
      code.with(access);
      return;
    }
    boolean ordered = field.flags().has(AccessFlag.VOLATILE);
    Mode read = ordered ? Mode.ORDERED_READ : Mode.READ;
    Mode write = ordered ? Mode.ATOMIC : Mode.WRITE;
    TypeKind kind = TypeKind.from(access.typeSymbol());
    String declaring = field.parent().orElseThrow().thisClass().asInternalName();
    Site site =
        place
            .site(name, writes ? write : read, Width.of(kind))
            .ofField(rewriter.renaming.of(declaring).replace('/', '.'), name);
    if (isStatic) {
      // Initialises the class first, or the hook would see the field before it has its value.
      code.getstatic(access.field()).storeLocal(kind, spare);
      code.loadConstant(access.owner().asSymbol()).loadConstant(site.number);
      Place.hook(code, "staticField", CD_Class, CD_int);
    } else {
      beneathValue(
          kind,
          writes,
          () -> Place.hook(code.dup().loadConstant(site.number), "field", CD_Object, CD_int));
    }
    code.with(access);
  }

  private void element(Instruction access, TypeKind kind, Mode mode) {
    int site = place.site(place.lastField(ClassDesc::isArray), mode, Width.of(kind)).number;
    beneathValue(
        kind,
        mode == Mode.WRITE,
        () -> Place.hook(code.dup2().loadConstant(site), "element", CD_Object, CD_int, CD_int));
    code.with(access);
  }

  /** Writes a hook, with the value that is about to be stored taken off the stack meanwhile. */
  private void beneathValue(TypeKind kind, boolean hasValue, Runnable hook) {
    if (hasValue) {
      code.storeLocal(kind, spare);
    }
    hook.run();
    if (hasValue) {
      code.loadLocal(kind, spare);
    }
  }

  private void made(Instruction making, ClassDesc type) {
    code.with(making).invokestatic(Place.HOOKS, "made", OBJECT_TO_OBJECT).checkcast(type);
  }

  private void construct(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    refuseBlindSpot(call);
    if (unfinished.isEmpty()) {
      beforeSuper = false;
      code.with(call);
      Place.hook(code.aload(0), "born", CD_Object);
    } else if (!unfinished.pop()) {
      code.with(call);
    } else if (rewriter.isRewritten(owner) || owner.equals("java/lang/Object")) {
      made(call, call.owner().asSymbol());
    } else {
      // A replay must make such an object anew: what is done to it is not undone.
      Place.hook(code.with(call).dup(), "born", CD_Object);
    }
  }

  private void call(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    Optional<MemoryCalls.Access> access = MemoryCalls.of(call);
    if (access.isPresent()) {
      memory(call, access.get());
      return;
    }
    place.markCaller(code, place.lastField(call.owner().asSymbol()::equals));
    Optional<DirectMethodHandleDesc> diverted =
        call.opcode() == Opcode.INVOKESPECIAL
            ? Optional.empty()
            : rewriter.diversions.find(
                owner,
                call.name().stringValue(),
                call.typeSymbol(),
                call.opcode() == Opcode.INVOKESTATIC);
    if (diverted.isPresent()) {
      DirectMethodHandleDesc target = diverted.get();
      code.invokestatic(target.owner(), target.methodName(), target.invocationType());
    } else if (owner.startsWith("[") && call.name().equalsString("clone")) {
      code.invokestatic(JDK_CALLS, "cloneArray", OBJECT_TO_OBJECT);
    } else {
      refuseBlindSpot(call);
      if (!rewriter.isRewritten(owner) && !call.isInterface()) {
        readArrayArguments(call.typeSymbol().parameterList());
      }
      code.with(call);
    }
  }

  private void refuseBlindSpot(InvokeInstruction call) {
    BlindSpots.find(call.owner().asInternalName(), call.name().stringValue())
        .ifPresent(
            spot -> {
              place.markCaller(code);
              code.loadConstant(spot.what());
              Place.hook(code, spot.fineInSetUp() ? "unseenInCalls" : "unseen", CD_String);
            });
  }

  private void readArrayArguments(List<ClassDesc> parameters) {
    if (parameters.stream().anyMatch(ClassDesc::isArray)) {
      storeArguments(parameters);
      for (int i = 0; i < parameters.size(); i++) {
        if (parameters.get(i).isArray()) {
          Place.hook(code.aload(slot(i)), "wholeArray", CD_Object);
        }
      }
      loadArguments(parameters);
    }
  }

  private void memory(InvokeInstruction call, MemoryCalls.Access access) {
    List<ClassDesc> parameters = call.typeSymbol().parameterList();
    // By custom, the handle of a field has its name in capitals.
    String datum = place.lastField(ClassDesc::isArray);
    if (access.coordinates() < 2 || datum.isEmpty()) {
      datum = place.lastField(CD_VarHandle::equals).toLowerCase(Locale.ROOT);
    }
    int site = place.site(datum, access.mode(), access.width()).number;
    storeArguments(parameters);
    if (access.byHandle()) {
      code.dup();
    }
    if (access.coordinates() > 0) {
      code.aload(slot(0));
    } else {
      code.aconst_null();
    }
    if (access.coordinates() > 1) {
      TypeKind index = TypeKind.from(parameters.get(1));
      code.loadLocal(index, slot(1)).conversion(index, TypeKind.LONG);
    } else {
      code.lconst_0();
    }
    code.loadConstant(site);
    if (access.byHandle()) {
      Place.hook(code, "handle", CD_VarHandle, CD_Object, CD_long, CD_int);
    } else {
      Place.hook(code, "memory", CD_Object, CD_long, CD_int);
    }
    loadArguments(parameters);
    code.with(call);
  }

  private void lambda(InvokeDynamicInstruction call) {
    List<ConstantDesc> arguments =
        call.bootstrapArgs().stream()
            .map(it -> it instanceof DirectMethodHandleDesc to ? rewriter.diversions.apply(to) : it)
            .toList();
    if (arguments.equals(call.bootstrapArgs())) {
      code.with(call);
    } else {
      code.invokedynamic(
          DynamicCallSiteDesc.of(
              call.bootstrapMethod(),
              call.name().stringValue(),
              call.typeSymbol(),
              arguments.toArray(ConstantDesc[]::new)));
    }
  }

  private void storeArguments(List<ClassDesc> parameters) {
    for (int i = parameters.size() - 1; i >= 0; i--) {
      code.storeLocal(TypeKind.from(parameters.get(i)), slot(i));
    }
  }

  private void loadArguments(List<ClassDesc> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      code.loadLocal(TypeKind.from(parameters.get(i)), slot(i));
    }
  }

  private int slot(int argument) {
    return spare + 2 * argument;
  }
}
