package org.bankbench.simulator.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The class files of the program and the JDK as they were compiled, by their internal names. */
final class ClassFiles implements ClassHierarchyResolver {
  private final ClassLoader resources;
  private final Map<String, Optional<ClassModel>> models = new HashMap<>();

  ClassFiles(ClassLoader resources) {
    this.resources = resources;
  }

  Optional<byte[]> bytes(String name) {
    try (InputStream in = resources.getResourceAsStream(name + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<ClassModel> model(String name) {
    return models.computeIfAbsent(name, _ -> bytes(name).map(ClassFile.of()::parse));
  }

  /** Says whether a class or an interface is another, or inherits from it. */
  boolean isA(String name, String ancestor) {
    return name.equals(ancestor)
        || ancestor.equals("java/lang/Object")
        || parents(name).anyMatch(parent -> isA(parent, ancestor));
  }

  /** Finds a field that a class declares or inherits. */
  Optional<FieldModel> field(String owner, String name) {
    return model(owner).stream()
        .flatMap(type -> type.fields().stream())
        .filter(field -> field.fieldName().equalsString(name))
        .findFirst()
        .or(() -> parents(owner).flatMap(parent -> field(parent, name).stream()).findFirst());
  }

  private Stream<String> parents(String name) {
    return model(name).stream()
        .flatMap(type -> Stream.concat(type.superclass().stream(), type.interfaces().stream()))
        .map(ClassEntry::asInternalName);
  }

  /** A class that is missing counts as one of no kin: its code can never run. */
  @Override
  public ClassHierarchyInfo getClassInfo(ClassDesc type) {
    Optional<ClassModel> model = model(internalName(type));
    if (model.filter(it -> it.flags().has(AccessFlag.INTERFACE)).isPresent()) {
      return ClassHierarchyInfo.ofInterface();
    }
    return model.isEmpty()
        ? ClassHierarchyInfo.ofClass(ClassDesc.of("java.lang.Object"))
        : ClassHierarchyInfo.ofClass(
            model.get().superclass().map(ClassEntry::asSymbol).orElse(null));
  }

  static String internalName(ClassDesc type) {
    String descriptor = type.descriptorString();
    return type.isClassOrInterface()
        ? descriptor.substring(1, descriptor.length() - 1)
        : descriptor;
  }
}
