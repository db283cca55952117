package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bankbench.api.Bank;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Source;

/** Stands in for a {@code Bank} interface that the sources use and a course keeps elsewhere. */
final class SuppliedInterface {
  private static final String NAME = "Bank";
  private static final String LIMIT = "MAX_AMOUNT";

  private SuppliedInterface() {}

  /** Returns an interface with the six operations for each package that lacks one. */
  static List<Source> neededBy(List<Source> sources, List<Path> classPath) throws IOException {
    try (URLClassLoader libraries = ClassSearch.loaderOf(classPath)) {
      return packagesThatLackIt(sources).stream()
          .filter(name -> libraries.getResource(classFileIn(name)) == null)
          .map(name -> whole(name, sources))
          .toList();
    }
  }

  private static String classFileIn(String packageName) {
    return (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + NAME + ".class";
  }

  /** Returns the same interfaces in Java with no methods, so that any class fits them. */
  static List<Source> withoutMethods(List<Source> sources) {
    String body = "{ long %s = %dL; }".formatted(LIMIT, Bank.MAX_AMOUNT);
    return packagesThatLackIt(sources).stream().map(name -> inJava(name, body)).toList();
  }

  private static List<String> packagesThatLackIt(List<Source> sources) {
    if (sources.stream().anyMatch(source -> source.types().contains(NAME))) {
      return List.of();
    }
    return sources.stream()
        .filter(source -> source.mentions().contains(NAME))
        .map(SuppliedInterface::expectedPackage)
        .filter(name -> !name.equals(Bank.class.getPackageName()))
        .distinct()
        .sorted()
        .toList();
  }

  private static String expectedPackage(Source source) {
    if (source.imports().contains(Bank.class.getPackageName() + ".*")
        || (source.code().contains(Bank.class.getName())
            && !Pattern.compile("(?<![\\w.])" + NAME + "\\b").matcher(source.code()).find())) {
      return Bank.class.getPackageName();
    }
    return source.imports().stream()
        .filter(name -> name.endsWith("." + NAME))
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .findFirst()
        .orElse(source.packageName());
  }

  /** A Kotlin property cannot override a Java getter, so it takes an interface in Kotlin. */
  private static Source whole(String packageName, List<Source> sources) {
    boolean size = overridesProperty(sources, "numberOfAccounts");
    boolean total = overridesProperty(sources, "totalAmount");
    if (!size && !total) {
      return inJava(packageName, "extends " + Bank.class.getName() + " {}");
    }
    // One course keeps the limit in the companion, and another at the top level.
    String limit = "const val %s = %dL".formatted(LIMIT, Bank.MAX_AMOUNT);
    return Source.of(
        NAME + Language.KOTLIN.suffix(),
        """
        @file:JvmName("SuppliedBank")
        %s
        interface Bank {
          %s: Int
          %s: Long
          fun getAmount(index: Int): Long
          fun deposit(index: Int, amount: Long): Long
          fun withdraw(index: Int, amount: Long): Long
          fun transfer(fromIndex: Int, toIndex: Int, amount: Long)
          companion object { %s }
        }
        %s
        """
            .formatted(
                Source.packageLine(packageName),
                size ? "val numberOfAccounts" : "fun getNumberOfAccounts()",
                total ? "val totalAmount" : "fun getTotalAmount()",
                limit,
                sources.stream().anyMatch(it -> it.declares().contains(LIMIT)) ? "" : limit));
  }

  private static boolean overridesProperty(List<Source> sources, String name) {
    Pattern property = Pattern.compile("\\boverride\\s+(\\w+\\s+)?va[lr]\\s+" + name + "\\b");
    return sources.stream().anyMatch(source -> property.matcher(source.code()).find());
  }

  private static Source inJava(String packageName, String rest) {
    return Source.of(
        NAME + Language.JAVA.suffix(),
        "%s public interface Bank %s".formatted(Source.packageLine(packageName), rest));
  }
}
