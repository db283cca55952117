package org.bankbench.simulator.rewrite;

import java.io.UncheckedIOException;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.runtime.JdkCalls;
import org.bankbench.simulator.runtime.Site;
import org.bankbench.simulator.standins.Monitor;
import org.bankbench.simulator.standins.Probes;

/** Rewrites each of a program's classes once, for any number of class loaders. */
public final class Rewriter {
  private static final String OWN = "org.bankbench.simulator.";
  private static final List<String> NEVER_REWRITTEN =
      List.of("java.", "javax.", "jdk.", "sun.", OWN + "model.", OWN + "runtime.");
  private static final List<String> LIBRARIES = List.of("java.", OWN + "standins.");

  final ClassFiles files;
  final Renaming renaming;
  final Diversions diversions;
  private final Program program;
  private final ClassLoader resources;
  private final ClassFile classFile;
  private final Map<String, Optional<byte[]>> rewritten = new HashMap<>();

  public Rewriter(Program program) {
    this.program = program;
    resources =
        new URLClassLoader(
            program.classPath().stream().map(Rewriter::url).toArray(URL[]::new),
            ClassLoader.getPlatformClassLoader());
    files = new ClassFiles(resources);
    renaming = new Renaming(files);
    diversions =
        new Diversions(
            files,
            Stream.concat(
                    Stream.of(JdkCalls.class, Monitor.class, Probes.class),
                    program.diversions().stream())
                .toList());
    classFile =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(files),
            ClassFile.DebugElementsOption.DROP_DEBUG,
            ClassFile.DeadLabelsOption.DROP_DEAD_LABELS);
  }

  /** Returns a loader in which the program's static fields are as yet untouched. */
  public ClassLoader newLoader() {
    return new RewritingLoader(this, resources);
  }

  /** Says whether the program's use of this internal name leads to code with hooks. */
  boolean isRewritten(String name) {
    String used = renaming.of(name);
    return !used.startsWith("[")
        && !isAmong(NEVER_REWRITTEN, used)
        && !isAmong(program.shared(), used);
  }

  Site.Role roleOf(String name) {
    if (isAmong(LIBRARIES, name) || isAmong(program.libraries(), name)) {
      return Site.Role.LIBRARY;
    }
    return isAmong(program.harness(), name) ? Site.Role.HARNESS : Site.Role.SUBJECT;
  }

  /** Returns a rewritten class file; empty if the class is not the program's. */
  Optional<byte[]> classFileOf(String name) {
    if (name.startsWith("java/") || !isRewritten(name)) {
      return Optional.empty();
    }
    String original =
        name.startsWith(Renaming.COPIES + "java/")
            ? name.substring(Renaming.COPIES.length())
            : name;
    return rewritten.computeIfAbsent(
        name,
        _ ->
            files
                .model(original)
                .map(
                    model ->
                        classFile.transformClass(
                            model,
                            (type, member) -> {
                              if (member instanceof MethodModel method) {
                                rewrite(type, method);
                              } else {
                                type.with(member);
                              }
                            }))
                .map(renaming::apply));
  }

  private void rewrite(ClassBuilder type, MethodModel method) {
    int flags = method.flags().flagsMask() & ~(ClassFile.ACC_SYNCHRONIZED | ClassFile.ACC_NATIVE);
    type.withMethod(
        method.methodName(),
        method.methodType(),
        flags,
        rewritten -> {
          method.forEach(
              element -> {
                if (element instanceof CodeAttribute body) {
                  rewritten.withCode(
                      code -> new MethodRewriter(this, method, body, code).rewrite());
                } else if (!(element instanceof AccessFlags)) {
                  rewritten.with(element);
                }
              });
          if (method.flags().has(AccessFlag.NATIVE)) {
            rewritten.withCode(
                code -> {
                  code.loadConstant(BlindSpots.NATIVE_CODE);
                  Place.hook(code, "unseen", ConstantDescs.CD_String);
                  code.aconst_null().athrow();
                });
          }
        });
  }

  private static boolean isAmong(List<String> beginnings, String name) {
    return beginnings.stream().anyMatch(name.replace('/', '.')::startsWith);
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
