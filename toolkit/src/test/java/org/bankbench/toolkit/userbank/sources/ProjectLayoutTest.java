package org.bankbench.toolkit.userbank.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectLayoutTest {
  private static final String BANK = "class BankImpl { val totalAmount; void transfer() {} } // ";

  private final SortedMap<String, String> files = new TreeMap<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src/Bank.kt src/BankImpl.kt src/Util.kt     | java/BankImpl.java test/BankImplTest.kt
          src/Bank.kt src/BankImpl.java               | java/BankImpl.java bin/main/BankImpl.kt
          hw/src/main/java/Bank.java hw/src/main/kotlin/BankImpl.kt | hw/src/test/kotlin/Util.kt
          src/main/java/test/BankImpl.java            | src/jmh/java/Util.java
          test/src/BankImpl.kt                        | test/test/Util.kt
          term/bank/src/BankImpl.kt                   | term/stack/src/Stack.kt term/Notes.kt
          src/BankImpl.kt                             | build/tmp/src/BankImpl.kt buildSrc/src/Plugin.kt
          BankImpl.kt util/Util.kt                    | Tests/Other.kt out/BankImpl.kt
          """)
  void theLayoutPointsToTheSolution(String judged, String passedOver) {
    Selection selection = select(judged + " " + passedOver);

    assertThat(selection.judged()).containsExactly(judged.split(" "));
    assertThat(selection.passedOver()).containsOnlyKeys(passedOver.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src/BankImpl.kt src/BankImpl.java      | both src/BankImpl.java and src/BankImpl.kt
          BankImpl.kt java/BankImpl.java         | both BankImpl.kt and java/BankImpl.java
          src/Bank.kt java/BankImpl.java         | (java/BankImpl.java) may be a template
          v1/src/BankImpl.kt v2/src/BankImpl.kt  | several projects have a solution
          BankImpl.kt starter/src/BankImpl.kt    | several projects have a solution
          """)
  void whereItCannotNothingIsJudged(String paths, String ambiguity) {
    Selection selection = select(paths);

    assertThat(selection.ambiguity()).contains(ambiguity);
    assertThat(selection.judged()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          build.gradle.kts | sourceSets.main { java.srcDir("java") }; sourceSets.test { java.srcDir("src") }
          build.gradle.kts | sourceSets["test"].java.srcDir("src"); sourceSets["main"].java.setSrcDirs(listOf("./java/"))
          build.gradle.kts | sourceSets.main { /* java.srcDir("src") */ kotlin.srcDirs("gen", "java") }
          build.gradle     | sourceSets { main { resources.srcDir 'src'; java.srcDirs = ['java'] } test { java.srcDirs = ['src'] } }
          pom.xml          | <sourceDirectory>${project.basedir}/java</sourceDirectory>
          """)
  void theBuildFileHasTheLastWord(String name, String text) {
    files.put(name, text);

    assertThat(select("src/BankImpl.kt java/BankImpl.java").judged())
        .containsExactly("java/BankImpl.java");
  }

  @Test
  void aListOfSourceFoldersMaySpanLines() {
    files.put("build.gradle", "sourceSets.main.java.srcDirs 'java', // given\n  'src'");
    assertThat(select("src/BankImpl.kt java/BankImpl.java").ambiguity())
        .contains("both java/BankImpl.java and src/BankImpl.kt");

    files.put("build.gradle", "sourceSets.main.java.srcDirs = [\r\n  'java'\r\n]");
    assertThat(select("src/BankImpl.kt java/BankImpl.java").judged())
        .containsExactly("java/BankImpl.java");
  }

  @Test
  void aHelperOutsideTheSourceFoldersComesAlongIfTheCodeNamesIt() {
    files.put(
        "src/Main.kt", "val x = Used(\"Quoted ${f(\"Quoted\")} Quoted\") /* /* */ Commented */");

    assertThat(select("src/BankImpl.kt lib/Used.java lib/Quoted.java lib/Commented.java").judged())
        .containsExactly("lib/Used.java", "src/BankImpl.kt", "src/Main.kt");
  }

  @Test
  void aStrayImportDoesNotMakeTheSolutionATest() {
    files.put("BankImpl.kt", "import org.junit.Test\n" + BANK);
    files.put("LinearizabilityTest.kt", "import kotlin.test.*\n" + BANK.replace("BankImpl", "T"));

    assertThat(ProjectLayout.select(files, Source::looksLikeBank).judged())
        .isEqualTo(List.of("BankImpl.kt"));
  }

  /** Each file declares the class of its name, and no two have the same text. */
  private Selection select(String paths) {
    Stream.of(paths.split(" "))
        .forEach(
            path -> {
              String type = Source.of(path, "").stem();
              files.put(path, type.equals("BankImpl") ? BANK + path : "class " + type + " {}");
            });
    return ProjectLayout.select(files, Source::looksLikeBank);
  }
}
