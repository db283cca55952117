package org.bankbench.check.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.constantpool.FieldRefEntry;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a hang for want of {@code volatile}: a thread runs in a loop that reads plain fields
 * and does nothing that synchronises. The JIT compiler may read such a field just once, so the loop
 * can go on whatever other threads write.
 */
final class StaleSpin {
  private static final Set<Rule> PLAIN_HANGS = Set.of(Rule.NO_DEADLOCK, Rule.NO_LOST_WAKE_UP);

  /** How many calls deep a loop is followed, as into Kotlin's getters. */
  private static final int MOST_CALLS = 2;

  private record Step(int offset, int line, Instruction instruction) {}

  private final Set<String> plainReads = new LinkedHashSet<>();
  private final Set<String> written = new HashSet<>();
  private String lastArray = "an array";

  private StaleSpin() {}

  /** Returns the hang, or a violation that names the field if one of the threads spins so. */
  static Violation explain(Violation hang, List<Thread> threads) {
    Failure failure = hang.failure();
    for (Thread thread : PLAIN_HANGS.contains(failure.rule()) ? threads : List.<Thread>of()) {
      List<StackTraceElement> frames =
          Stream.of(thread.getStackTrace()).filter(Stacks::inBank).limit(MOST_CALLS + 1).toList();
      Optional<String> fields =
          frames.stream().flatMap(it -> plainReadsAt(it).stream()).findFirst();
      if (thread.getState() == Thread.State.RUNNABLE && fields.isPresent()) {
        String problem =
            "%s spins for ever on %s, which is not volatile"
                .formatted(thread.getName(), fields.get());
        return new Violation(Rule.VISIBLE_TO_WAITER, problem, failure.calls(), failure.details());
      }
    }
    return hang;
  }

  private static Optional<String> plainReadsAt(StackTraceElement frame) {
    for (CodeAttribute code : methods(frame.getClassName(), frame.getMethodName())) {
      List<Step> steps = stepsOf(code);
      for (Step end : steps) {
        if (end.instruction() instanceof BranchInstruction jump) {
          int start = code.labelToBci(jump.target());
          List<Step> loop =
              steps.stream()
                  .filter(it -> start <= it.offset() && it.offset() <= end.offset())
                  .toList();
          StaleSpin spin = new StaleSpin();
          if (loop.stream().anyMatch(it -> it.line() == frame.getLineNumber())
              && spin.isUnsynchronised(loop, MOST_CALLS)) {
            spin.plainReads.removeAll(spin.written);
            return spin.plainReads.stream().reduce((one, other) -> one + " or " + other);
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean isUnsynchronised(List<Step> steps, int calls) {
    return steps.stream()
        .allMatch(
            step ->
                switch (step.instruction()) {
                  case FieldInstruction access -> isPlain(access);
                  case InvokeInstruction call -> isUnsynchronised(call, calls);
                  case ArrayLoadInstruction _ -> {
                    plainReads.add("an element of " + lastArray);
                    yield true;
                  }
                  case Instruction other -> other.opcode().kind() != Opcode.Kind.MONITOR;
                });
  }

  private boolean isUnsynchronised(InvokeInstruction call, int calls) {
    if (call.name().equalsString("onSpinWait")) {
      return true;
    }
    String owner = call.owner().asInternalName().replace('/', '.');
    List<CodeAttribute> called =
        calls > 0 && Stacks.mayBeUnderCheck(owner)
            ? methods(owner, call.name().stringValue())
            : List.of();
    return called.size() == 1
        && called
            .getFirst()
            .parent()
            .filter(it -> !it.flags().has(AccessFlag.SYNCHRONIZED))
            .isPresent()
        && isUnsynchronised(stepsOf(called.getFirst()), calls - 1);
  }

  private boolean isPlain(FieldInstruction access) {
    Field field = fieldOf(access.field());
    if (field == null || Modifier.isVolatile(field.getModifiers())) {
      return false;
    }
    String name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
    if (access.opcode() == Opcode.PUTFIELD || access.opcode() == Opcode.PUTSTATIC) {
      written.add(name);
    } else if (field.getType().isArray()) {
      lastArray = name;
    } else if (!Modifier.isFinal(field.getModifiers())) {
      plainReads.add(name);
    }
    return true;
  }

  private static @Nullable Field fieldOf(FieldRefEntry reference) {
    try {
      String owner = reference.owner().asInternalName().replace('/', '.');
      for (Class<?> type = ClassLoader.getSystemClassLoader().loadClass(owner);
          type != null;
          type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (reference.name().equalsString(field.getName())) {
            return field;
          }
        }
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // Then the hang is reported without a cause.
    }
    return null;
  }

  private static List<CodeAttribute> methods(String className, String name) {
    try (InputStream in =
        ClassLoader.getSystemResourceAsStream(className.replace('.', '/') + ".class")) {
      return in == null
          ? List.of()
          : ClassFile.of().parse(in.readAllBytes()).methods().stream()
              .filter(method -> method.methodName().equalsString(name))
              .flatMap(method -> method.findAttribute(Attributes.code()).stream())
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Step> stepsOf(CodeAttribute code) {
    List<Step> steps = new ArrayList<>();
    int offset = 0;
    int line = -1;
    for (CodeElement element : code) {
      if (element instanceof LineNumber number) {
        line = number.line();
      } else if (element instanceof Instruction instruction) {
        steps.add(new Step(offset, line, instruction));
        offset += instruction.sizeInBytes();
      }
    }
    return steps;
  }
}
