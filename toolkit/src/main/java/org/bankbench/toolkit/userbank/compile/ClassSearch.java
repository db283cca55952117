package org.bankbench.toolkit.userbank.compile;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;

/**
 * Finds the one class that is the user's bank or lock. Classes are loaded but never initialised, so
 * none of the user's code runs.
 *
 * @param <T> what is kept of the class, whose loader is closed after the search
 */
public abstract class ClassSearch<T> {
  private static final int MOST_NAMED = 6;

  /** A class that lacks more is a helper, such as an account with a {@code getAmount()}. */
  private static final int MOST_LACKS_OF_A_SOLUTION = 3;

  private record ExaminedClass(Class<?> type, List<String> lacks) {}

  protected ClassSearch() {}

  /** Returns the constructor and methods that a class still needs; none if it fits. */
  protected abstract List<String> lacks(Class<?> type);

  /** Says whether a class that lacks something was probably meant to fit. */
  protected abstract boolean isNearMiss(Class<?> type, List<String> lacks);

  /**
   * Says whether a class is likely to be the one meant. If such a class fits, no other is taken.
   */
  protected abstract boolean isPreferred(Class<?> type);

  /** Describes a class that would fit, to complete the advice "write ...". */
  protected abstract String wanted();

  /** Returns what is to be kept of the class that was chosen. */
  protected abstract T describe(Class<?> type);

  /** Returns the sorted signatures of those public instance methods that {@code keep} accepts. */
  protected static List<String> publicMethods(Class<?> type, Predicate<Method> keep) {
    return Stream.of(type.getMethods())
        .filter(method -> !method.isSynthetic() && !Modifier.isStatic(method.getModifiers()))
        .filter(keep)
        .map(ClassSearch::signature)
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns a method's name and parameters, such as {@code deposit(int, long)}. */
  protected static String signature(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(joining(", ", method.getName() + "(", ")"));
  }

  /**
   * Searches the classes. If the user named a file, the class must be declared in it.
   *
   * @throws BadInputException if no class fits, or the one that seems to be meant does not
   * @throws AmbiguousSolutionException if several fit equally well
   */
  public final T findIn(UserClasses classes) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classes.classPath()) {
      urls.add(entry.toUri().toURL());
    }
    Predicate<String> eligible =
        name -> classes.named.isEmpty() || classes.named.contains(topLevel(name));
    ClassLoader ours = ClassSearch.class.getClassLoader();
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ours)) {
      List<ExaminedClass> candidates = new ArrayList<>();
      List<String> unloadable = new ArrayList<>();
      for (String name : classes.files.own().keySet().stream().filter(eligible).toList()) {
        try {
          Class<?> type = Class.forName(name, false, loader);
          if (!Modifier.isAbstract(type.getModifiers()) && type.getCanonicalName() != null) {
            candidates.add(new ExaminedClass(type, lacks(type)));
          }
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
          unloadable.add(name + " (" + e.toString().lines().findFirst().orElse("") + ")");
        }
      }
      List<Class<?>> fitting =
          candidates.stream()
              .filter(it -> it.lacks().isEmpty())
              .<Class<?>>map(ExaminedClass::type)
              .toList();
      if (fitting.isEmpty()) {
        List<String> shadowed = classes.files.shadowed().stream().filter(eligible).toList();
        throw new BadInputException(
            classes.input + whyNone(classes.kind.noun(), candidates, unloadable, shadowed));
      }
      if (fitting.stream().noneMatch(this::isPreferred)) {
        refuseUnfinishedSolution(classes, candidates);
      }
      return describe(choose(classes, fitting));
    }
  }

  /**
   * If the student's bank lacks a method, the course's sequential model beside it still fits. It
   * must not be judged in the bank's place, and nor must a lock's helper in the lock's.
   */
  private void refuseUnfinishedSolution(UserClasses classes, List<ExaminedClass> candidates) {
    List<ExaminedClass> unfinished =
        candidates.stream()
            .filter(it -> isPreferred(it.type()) && isNearMiss(it.type(), it.lacks()))
            .filter(it -> it.lacks().size() <= MOST_LACKS_OF_A_SOLUTION)
            .toList();
    if (!unfinished.isEmpty()) {
      throw new BadInputException(
          classes.input + whyNone(classes.kind.noun(), unfinished, List.of(), List.of()));
    }
  }

  private static String topLevel(String binaryName) {
    return binaryName.substring(binaryName.lastIndexOf('.') + 1).replaceFirst("\\$.*", "");
  }

  /**
   * Takes a preferred class before others, a subclass before its base class, and a top-level class
   * before a nested one.
   */
  private Class<?> choose(UserClasses classes, List<Class<?>> fitting) {
    List<Class<?>> preferred = narrow(fitting, this::isPreferred);
    List<Class<?>> leaves =
        narrow(preferred, type -> preferred.stream().filter(type::isAssignableFrom).count() == 1);
    List<Class<?>> outer = narrow(leaves, type -> !type.isMemberClass());
    if (outer.size() > 1) {
      throw new AmbiguousSolutionException(
          "%s holds %d %ss (%s); leave only one in it"
              .formatted(
                  classes.input,
                  outer.size(),
                  classes.kind.noun(),
                  outer.stream()
                      .limit(MOST_NAMED)
                      .map(Class::getName)
                      .collect(joining(", ", "", outer.size() > MOST_NAMED ? ", ..." : ""))));
    }
    return outer.getFirst();
  }

  private static List<Class<?>> narrow(List<Class<?>> types, Predicate<Class<?>> better) {
    List<Class<?>> kept = types.stream().filter(better).toList();
    return kept.isEmpty() ? types : kept;
  }

  private String whyNone(
      String noun, List<ExaminedClass> candidates, List<String> unloadable, List<String> shadowed) {
    ExaminedClass nearest =
        candidates.stream()
            .filter(it -> isNearMiss(it.type(), it.lacks()))
            .min(Comparator.comparing(it -> it.lacks().size()))
            .orElse(null);
    if (nearest != null) {
      return " holds no %1$s; give %2$s %3$s, or write an adapter as in docs/own-%1$s.md"
          .formatted(noun, nearest.type().getName(), String.join(" and ", nearest.lacks()));
    }
    if (!unloadable.isEmpty()) {
      return ": cannot load %s; build for this Java (%d) and put every library it needs in the jar"
          .formatted(unloadable.getFirst(), Runtime.version().feature());
    }
    if (!shadowed.isEmpty()) {
      return " holds no %s that bankbench lacks: it has its own %s; move yours to another package"
          .formatted(noun, shadowed.getFirst());
    }
    return " holds no " + noun + "; write " + wanted();
  }
}
