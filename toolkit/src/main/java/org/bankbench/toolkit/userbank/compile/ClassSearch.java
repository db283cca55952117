package org.bankbench.toolkit.userbank.compile;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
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

  /** Says whether a class only shows what to do, so that it is judged only if the user names it. */
  protected boolean isModel(Class<?> type) {
    return false;
  }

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
   * Searches the candidates.
   *
   * @throws BadInputException if no class fits, or the one that seems to be meant does not
   * @throws AmbiguousSolutionException if several fit equally well, or only a model does
   */
  public final T findIn(UserClasses classes) throws IOException {
    try (URLClassLoader loader = loaderOf(classes.classPath())) {
      List<String> unloadable = new ArrayList<>();
      List<ExaminedClass> candidates = examine(classes.candidates, loader, unloadable);
      List<Class<?>> fitting =
          candidates.stream()
              .filter(it -> it.lacks().isEmpty())
              .<Class<?>>map(ExaminedClass::type)
              .toList();
      if (fitting.isEmpty()) {
        throw new BadInputException(
            classes.input + whyNone(classes.kind.noun(), candidates, unloadable, classes.shadowed));
      }
      if (fitting.stream().noneMatch(this::isPreferred)) {
        refuseUnfinishedSolution(classes, candidates);
      }
      if (!classes.chosenByUser && fitting.stream().allMatch(this::isModel)) {
        throw new AmbiguousSolutionException(
            "no solution was found in %s, only the sequential model %s; add the solution"
                .formatted(classes.input, fitting.getFirst().getName()));
      }
      return describe(choose(classes, fitting));
    }
  }

  /**
   * Returns the top-level classes among {@code names} that fit.
   *
   * @param passedOver gets a line for each class that may have been meant to, and is left out
   */
  public final List<String> findAll(
      List<String> names, List<Path> classPath, Collection<String> passedOver) throws IOException {
    List<String> found = new ArrayList<>();
    try (URLClassLoader loader = loaderOf(classPath)) {
      List<String> unloadable = new ArrayList<>();
      for (ExaminedClass it : examine(names, loader, unloadable)) {
        String name = it.type().getName();
        if (!it.lacks().isEmpty()) {
          if (!it.type().isMemberClass() && isUnfinished(it)) {
            passedOver.add(name + ", which lacks " + String.join(" and ", it.lacks()));
          }
        } else if (isModel(it.type())) {
          passedOver.add(name + ", which is taken for a sequential model");
        } else if (it.type().isMemberClass()) {
          passedOver.add(name + ", which is nested");
        } else {
          found.add(name);
        }
      }
      unloadable.forEach(it -> passedOver.add(it + ", which cannot be loaded"));
    }
    return found;
  }

  /** Says whether a class fits, or was probably meant to. */
  public final boolean resembles(String name, List<Path> classPath) throws IOException {
    try (URLClassLoader loader = loaderOf(classPath)) {
      return examine(List.of(name), loader, new ArrayList<>()).stream()
          .anyMatch(it -> it.lacks().isEmpty() || isNearMiss(it.type(), it.lacks()));
    }
  }

  /**
   * Returns a loader in which the user's classes win, so that no other copy of them is examined.
   */
  static URLClassLoader loaderOf(List<Path> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassSearch.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
          return loaded;
        }
        String file = name.replace('.', '/') + ".class";
        return Relocation.isShared(file) || findResource(file) == null
            ? super.loadClass(name, resolve)
            : findClass(name);
      }
    };
  }

  private List<ExaminedClass> examine(
      List<String> names, ClassLoader loader, List<String> unloadable) {
    List<ExaminedClass> examined = new ArrayList<>();
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (!Modifier.isAbstract(type.getModifiers()) && type.getCanonicalName() != null) {
          examined.add(new ExaminedClass(type, lacks(type)));
        }
      } catch (ClassNotFoundException
          | LinkageError
          | SecurityException
          | TypeNotPresentException e) {
        unloadable.add(name + " (" + e.toString().lines().findFirst().orElse("") + ")");
      }
    }
    return examined;
  }

  private boolean isUnfinished(ExaminedClass it) {
    return isNearMiss(it.type(), it.lacks()) && it.lacks().size() <= MOST_LACKS_OF_A_SOLUTION;
  }

  /**
   * If the student's bank lacks a method, the course's sequential model beside it still fits. It
   * must not be judged in the bank's place, and nor must a lock's helper in the lock's.
   */
  private void refuseUnfinishedSolution(UserClasses classes, List<ExaminedClass> candidates) {
    List<ExaminedClass> unfinished =
        candidates.stream().filter(it -> isPreferred(it.type()) && isUnfinished(it)).toList();
    if (!unfinished.isEmpty()) {
      throw new BadInputException(
          classes.input + whyNone(classes.kind.noun(), unfinished, List.of(), List.of()));
    }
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
      return " holds no %1$s; give %2$s %3$s, or write an adapter as in docs/own-bank.md"
          .formatted(noun, nearest.type().getName(), String.join(" and ", nearest.lacks()));
    }
    if (!unloadable.isEmpty()) {
      return ": cannot load %s; build for this Java (%d) and give its libraries with --class-path"
          .formatted(unloadable.getFirst(), Runtime.version().feature());
    }
    if (!shadowed.isEmpty()) {
      return " holds no %s that bankbench lacks: it has its own %s; move yours to another package"
          .formatted(noun, shadowed.getFirst());
    }
    return " holds no " + noun + "; write " + wanted();
  }
}
