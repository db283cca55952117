package org.bankbench.simulator.rewrite;

import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bankbench.simulator.model.Replaces;

/** The methods that simulated code calls in place of others. */
final class Diversions {
  private record Diversion(String owner, DirectMethodHandleDesc target) {}

  private final ClassFiles files;
  private final Map<String, List<Diversion>> byName = new HashMap<>();

  Diversions(ClassFiles files, List<Class<?>> classes) {
    this.files = files;
    for (Class<?> type : classes) {
      for (Method method : type.getDeclaredMethods()) {
        Replaces replaces = method.getAnnotation(Replaces.class);
        for (String replaced : replaces == null ? new String[0] : replaces.value()) {
          int dot = replaced.lastIndexOf('.');
          byName
              .computeIfAbsent(replaced.substring(dot + 1), _ -> new ArrayList<>())
              .add(new Diversion(replaced.substring(0, dot).replace('.', '/'), describe(method)));
        }
      }
    }
  }

  Optional<DirectMethodHandleDesc> find(
      String owner, String name, MethodTypeDesc type, boolean isStatic) {
    for (Diversion diversion : byName.getOrDefault(name, List.of())) {
      MethodTypeDesc own = diversion.target().invocationType();
      boolean fits =
          isStatic
              ? own.equals(type)
              : own.parameterCount() > 0 && own.dropParameterTypes(0, 1).equals(type);
      if (fits && files.isA(owner, diversion.owner())) {
        return Optional.of(diversion.target());
      }
    }
    return Optional.empty();
  }

  /** Diverts a method reference, such as {@code System::nanoTime}. */
  DirectMethodHandleDesc apply(DirectMethodHandleDesc reference) {
    return switch (reference.kind()) {
      case STATIC, INTERFACE_STATIC, VIRTUAL, INTERFACE_VIRTUAL ->
          find(
                  ClassFiles.internalName(reference.owner()),
                  reference.methodName(),
                  MethodTypeDesc.ofDescriptor(reference.lookupDescriptor()),
                  reference.refKind() == MethodHandleInfo.REF_invokeStatic)
              .orElse(reference);
      default -> reference;
    };
  }

  private static DirectMethodHandleDesc describe(Method method) {
    MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    return MethodHandleDesc.ofMethod(
        DirectMethodHandleDesc.Kind.STATIC,
        ClassDesc.of(method.getDeclaringClass().getName()),
        method.getName(),
        type.describeConstable().orElseThrow());
  }
}
