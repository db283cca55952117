package org.bankbench.toolkit.userbank;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.bankbench.api.Bank;

/** Stands in for a {@code Bank} interface that the sources use and a course keeps elsewhere. */
final class SuppliedInterface {
  private static final String NAME = "Bank";

  private SuppliedInterface() {}

  static List<Source> addTo(List<Source> sources) throws IOException {
    if (sources.stream().anyMatch(source -> source.types().contains(NAME))) {
      return sources;
    }
    Set<String> packages = new TreeSet<>();
    for (Source source : sources) {
      if (source.mentions().contains(NAME)) {
        packages.add(expectedPackage(source));
      }
    }
    packages.remove(Bank.class.getPackageName());
    List<Source> all = new ArrayList<>(sources);
    for (String packageName : packages) {
      String text =
          "%s public interface Bank extends %s {}"
              .formatted(Source.packageLine(packageName), Bank.class.getName());
      all.add(Source.of(Path.of(packageName, NAME + ".java"), text));
    }
    return all;
  }

  private static String expectedPackage(Source source) {
    return source.imports().stream()
        .filter(name -> name.endsWith("." + NAME))
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .findFirst()
        .orElse(source.packageName());
  }
}
