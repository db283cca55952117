package org.bankbench.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.bankbench");

  private static final String BENCH = "org.bankbench.bench.";
  private static final String LIBRARIES = "support locks mwcas tm broadcast rtm";
  private static final String BANKS = "coarse fine lockfree stm htm";

  @Test
  void modulesDependOnlyOnThoseBelowThem() {
    requireDownwards(
        "org.bankbench.",
        "launcher",
        "simulator",
        LIBRARIES + " api",
        BANKS,
        "toolkit",
        "imports",
        "check bench",
        "course",
        "cli");
    requireDownwards("org.bankbench.", "check course", "bench");
    SlicesRuleDefinition.slices()
        .matching("org.bankbench.(*)..")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void theLibrariesKnowNothingOfBanks() {
    requireDownwards("org.bankbench.", LIBRARIES, "api");
  }

  @Test
  void measuringAndCheckingNameNoBank() {
    requireDownwards("org.bankbench.", "toolkit check bench cli", BANKS);
  }

  @Test
  void eachStepOfBenchKnowsOnlyWhatItReadsOrWrites() {
    requireDownwards(BENCH, "machine", "plan", "results", "imports", "analysis", "report");
    requireDownwards(
        BENCH, "machine plan results imports analysis report", "config measure simulate", "suites");
    requireDownwards(BENCH, "config measure simulate suites", "imports analysis report");
    requireDownwards(BENCH, "config", "results measure");
    requireDownwards(BENCH, "measure", "config");
    requireDownwards(BENCH, "plan", "machine");
  }

  @Test
  void aReportGoesFromWordsToChartsToFiles() {
    requireDownwards(BENCH + "report.", "findings", "charts", "render");
  }

  @Test
  void analysisAndReportsKnowNoImporter() {
    requireDownwards(BENCH, "analysis report", "imports");
    requireDownwards("org.bankbench.", "bench.analysis bench.report", "imports");
  }

  @Test
  void theReadersOfFormatsStandOnTheReaderOfTables() {
    String imports = "org.bankbench.imports.";
    requireDownwards(imports, "model", "names", "table", "tools", "jmh");
    requireDownwards(imports, "tools jmh", "table.columns");
  }

  @Test
  void theRoomsOfMeasuringDependOneWayAndKnowOnlyTheSuitesInterface() {
    String measure = BENCH + "measure";
    requireDownwards(measure + ".", "fork", "process", "schedule", "jmh");
    noClasses()
        .that()
        .resideInAnyPackage(packages(measure + ".", "fork process schedule jmh"))
        .should()
        .dependOnClassesThat(resideInAPackage(measure).and(not(simpleName("SuiteHarness"))))
        .check(PRODUCT);
  }

  @Test
  void noSuiteKnowsAnother() {
    SlicesRuleDefinition.slices()
        .matching(BENCH + "suites.(*)..")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  @Test
  void onlyMeasuringAndTheTrialsUseJmh() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(BENCH, "measure simulate suites"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.openjdk.jmh..")
        .check(PRODUCT);
  }

  @Test
  void everyClassIsCoveredByTheseRules() {
    assertThat(PRODUCT).isNotEmpty();
    classes()
        .should()
        .resideInAnyPackage(
            packages(
                "org.bankbench.",
                LIBRARIES
                    + " "
                    + BANKS
                    + " api toolkit imports check bench course launcher simulator cli"))
        .check(PRODUCT);
  }

  /** Takes layers from the bottom up; each is a list of packages. */
  private static void requireDownwards(String root, String... layers) {
    for (int i = 0; i + 1 < layers.length; i++) {
      String above = String.join(" ", List.of(layers).subList(i + 1, layers.length));
      noClasses()
          .that()
          .resideInAnyPackage(packages(root, layers[i]))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(root, above))
          .allowEmptyShould(true)
          .check(PRODUCT);
    }
  }

  private static String[] packages(String root, String names) {
    return Stream.of(names.split(" ")).map(name -> root + name + "..").toArray(String[]::new);
  }
}
