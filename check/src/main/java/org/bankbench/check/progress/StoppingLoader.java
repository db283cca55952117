package org.bankbench.check.progress;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.stream.Stream;
import org.bankbench.toolkit.userbank.bank.Consolidator;
import org.bankbench.toolkit.userlock.LockAdapter;

/**
 * Loads a bank and its libraries afresh, with a stopping point before every instruction that could
 * change what another thread sees. The JDK's own classes have no points.
 */
public final class StoppingLoader extends ClassLoader {
  private static final ClassDesc STOPPABLE = ClassDesc.of(StoppableThread.class.getName());

  private static final MethodTypeDesc TAKES_A_POINT =
      MethodTypeDesc.of(ConstantDescs.CD_void, ConstantDescs.CD_int);

  private final ClassFile classFile;

  /** How many points there are so far, which numbers the next. Guarded by this. */
  private int points;

  private StoppingLoader() {
    super(getSystemClassLoader());
    classFile =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.defaultResolver()
                    .orElse(ClassHierarchyResolver.ofResourceParsing(getParent()))
                    .cached()));
  }

  /** Returns a new loader, which is also the context loader of this thread and those it starts. */
  public static ClassLoader install() {
    ClassLoader loader = new StoppingLoader();
    Thread.currentThread().setContextClassLoader(loader);
    return loader;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    String resource = name.replace('.', '/') + ".class";
    if (isShared(name) || getPlatformClassLoader().getResource(resource) != null) {
      return super.loadClass(name, resolve);
    }
    try (InputStream in = getResourceAsStream(resource)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = withPoints(in.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** The checker must see the same interfaces as the bank, and JNA binds to one loader only. */
  private static boolean isShared(String name) {
    return Stream.of(
            "org.bankbench.api.",
            "org.bankbench.check.",
            Consolidator.class.getName(),
            LockAdapter.class.getName(),
            "com.sun.jna.")
        .anyMatch(name::startsWith);
  }

  private byte[] withPoints(byte[] original) {
    return classFile.transformClass(
        classFile.parse(original),
        ClassTransform.transformingMethodBodies(
            method -> !method.methodName().equalsString(ConstantDescs.CLASS_INIT_NAME),
            this::copyWithPoint));
  }

  private void copyWithPoint(CodeBuilder code, CodeElement element) {
    if (element instanceof Instruction instruction && mayPublish(instruction.opcode())) {
      code.loadConstant(points++).invokestatic(STOPPABLE, "reachPoint", TAKES_A_POINT);
    }
    code.with(element);
  }

  /** A return counts because it releases the monitor of a synchronized method. */
  private static boolean mayPublish(Opcode opcode) {
    return switch (opcode.kind()) {
      case INVOKE, ARRAY_STORE, MONITOR, RETURN -> true;
      default -> opcode == Opcode.PUTFIELD || opcode == Opcode.PUTSTATIC;
    };
  }
}
