package org.bankbench.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** The banks registered on a class path, ordered by family and name. */
public final class BankRegistry {
  private final List<BankProvider> providers;

  private BankRegistry(List<BankProvider> providers) {
    this.providers = List.copyOf(providers);
  }

  /** Finds the banks on the class path that holds this class. */
  public static BankRegistry load() {
    return load(BankRegistry.class.getClassLoader());
  }

  /**
   * Finds the banks that a class loader can see.
   *
   * @throws IllegalStateException if two of them have the same name
   */
  public static BankRegistry load(ClassLoader loader) {
    List<BankProvider> found = new ArrayList<>();
    for (BankProvider provider : ServiceLoader.load(BankProvider.class, loader)) {
      found.add(provider);
      found.addAll(provider.variants());
    }
    Set<String> names = new HashSet<>();
    for (BankProvider provider : found) {
      if (!names.add(provider.name())) {
        throw new IllegalStateException("two banks are named " + provider + "; rename one");
      }
    }
    found.sort(Comparator.comparing(BankProvider::family).thenComparing(BankProvider::name));
    return new BankRegistry(found);
  }

  /** Returns every bank, variants included, as an unmodifiable list. */
  public List<BankProvider> all() {
    return providers;
  }

  /** Returns the names of {@link #all()}, in the same order. */
  public List<String> names() {
    return providers.stream().map(BankProvider::name).toList();
  }

  /** Returns the bank with exactly this name, if there is one. */
  public Optional<BankProvider> find(String name) {
    return providers.stream().filter(provider -> provider.name().equals(name)).findFirst();
  }
}
