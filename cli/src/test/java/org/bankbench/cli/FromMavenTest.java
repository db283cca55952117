package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.api.SequentialBank;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which commands the goals give. {@code .ci/try-maven-project} runs the plugin itself. */
class FromMavenTest {
  private final List<List<String>> given = new ArrayList<>();

  @TempDir Path out;

  @Test
  void eachCommandTakesThePropertiesThatItHas() throws IOException {
    reach(
        "check",
        Map.of(
            "class",
            "SequentialBank",
            "forks",
            "2",
            "keep-going",
            "true",
            "json",
            "false",
            "preset",
            "thorough",
            "check.preset",
            "quick"));

    assertThat(given.getFirst())
        .filteredOn(word -> !word.contains(File.separator))
        .containsExactly("check", "--class=SequentialBank", "--keep-going", "--preset=quick");
    assertThat(given.getFirst()).contains("--junit=" + out.resolve("check.xml"));
  }

  @Test
  void aModuleWithoutBankOrLockIsToldApartFromBadInput() throws IOException {
    for (String goal : List.of("check", "run")) {
      assertThat(reach(goal, Map.of("class-path", out.toString())))
          .isEqualTo(FromMaven.NOTHING_HERE);
    }
    assertThat(given).isEmpty();
  }

  @Test
  void aMisspeltPropertyIsRefused() {
    assertThatThrownBy(() -> reach("run", Map.of("froks", "2")))
        .hasMessageContaining("did you mean bankbench.forks?");
  }

  @Test
  void aNewRunKeepsTheLastAndIsComparedWithIt() throws IOException {
    assertThat(reach("compare", Map.of())).isEqualTo(FromMaven.NOTHING_HERE);
    storeRun();
    assertThatThrownBy(() -> reach("compare", Map.of())).hasMessageContaining("no earlier run");

    reach("run", Map.of("class", "SequentialBank", "pin", "false"));
    storeRun();
    reach("compare", Map.of());

    assertThat(out.resolve("earlier/banks-1/results.json")).exists();
    assertThat(given).hasSize(2);
    assertThat(given.getFirst()).contains("run", "--no-pin", "--out=" + out.resolve("banks"));
    assertThat(given.getLast())
        .endsWith(out.resolve("earlier/banks-1").toString(), out.resolve("banks").toString());
  }

  private void storeRun() throws IOException {
    Files.copy(
        CompatibilityTest.RESULTS,
        Files.createDirectory(out.resolve("banks")).resolve("results.json"));
  }

  private int reach(String goal, Map<String, String> more) throws IOException {
    Map<String, String> properties = new HashMap<>(more);
    properties.put("out", out.toString());
    properties.putIfAbsent("class-path", UserInput.entryOf(SequentialBank.class).toString());
    return new FromMaven(
            properties, words -> given.add(words) ? 0 : 1, new PrintWriter(new StringWriter()))
        .reach(goal);
  }
}
