package org.bankbench.check.lincheck;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Set;
import org.bankbench.check.harness.Stacks;
import org.jspecify.annotations.Nullable;

/**
 * The clock that the user's code reads in the model checker. Lincheck stops the real one, so that
 * executions repeat, and a back-off until some time would never end. This one moves on with each
 * reading and starts again with each execution, which repeats just as well.
 */
public final class ModelClock implements ClassFileTransformer {
  /** Why a hang proves nothing if a thread is in one of the JDK's timed waits. */
  public static final String STANDS_STILL = "the model checker cannot end a wait with a timeout";

  /** Ends a back-off in a few readings, while no sensible timeout runs out. */
  private static final long STEP_NANOS = 1_000_000;

  private static final ClassDesc SELF = ClassDesc.of(ModelClock.class.getName());
  private static final Set<String> READINGS = Set.of("nanoTime", "currentTimeMillis");

  /** The model checker runs one thread at a time. */
  private static long now;

  ModelClock() {}

  public static void reset() {
    now = 0;
  }

  public static long nanoTime() {
    now += STEP_NANOS;
    return now;
  }

  public static long currentTimeMillis() {
    return nanoTime() / 1_000_000;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> type,
      ProtectionDomain domain,
      byte[] bytes) {
    // Lincheck rewrites a class by having it transformed again, after it has been loaded.
    if (type == null
        || !Stacks.mayBeUnderCheck(type.getName())
        || type.getName().contains("org.bankbench.")) {
      return null;
    }
    ClassFile classFile = ClassFile.of();
    ClassModel model = classFile.parse(bytes);
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof MemberRefEntry member && isReading(member)) {
        return classFile.transformClass(
            model, ClassTransform.transformingMethodBodies(ModelClock::redirect));
      }
    }
    return null;
  }

  private static void redirect(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call && isReading(call.method())) {
      code.invokestatic(SELF, call.name().stringValue(), call.typeSymbol());
    } else {
      code.with(element);
    }
  }

  private static boolean isReading(MemberRefEntry member) {
    return member.owner().asInternalName().equals("java/lang/System")
        && READINGS.contains(member.name().stringValue());
  }
}
