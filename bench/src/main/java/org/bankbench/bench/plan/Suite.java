package org.bankbench.bench.plan;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.bankbench.toolkit.Names;

/**
 * One kind of subject, such as banks. A suite is a package under {@code suites} and a line in this
 * interface's service file. Its one instance also implements {@code SuitePlanner} and {@code
 * SuiteHarness}, through which the packages that know no particular suite reach it.
 */
public interface Suite {
  /** Returns what files and commands call the suite. */
  String name();

  /** Returns the record that describes the suite's work in {@code results.json}. */
  Class<? extends Workload> workloadType();

  /** Returns the plain subject that reports compare the others with, such as one global lock. */
  Optional<String> baseline();

  /** Returns the subject with no synchronisation: a yardstick, never a winner. */
  default Optional<String> reference() {
    return Optional.empty();
  }

  /** Returns the name that a subject's twin without padding has, if it has one. */
  default Optional<String> packedTwin(String subject) {
    return Optional.empty();
  }

  /** Returns the kind of synchronisation that a subject stands for; by default, its own name. */
  default String family(Subject subject) {
    return subject.name();
  }

  /** Returns every suite in one of its roles. The first is the default suite. */
  static <T extends Suite> List<T> all(Class<T> role) {
    final class Loaded {
      static final List<Suite> SUITES =
          ServiceLoader.load(Suite.class, Suite.class.getClassLoader()).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
    }
    return Loaded.SUITES.stream().map(role::cast).toList();
  }

  static <T extends Suite> T named(String name, Class<T> role) {
    return Names.choose("suite", name, all(role), Suite::name);
  }
}
