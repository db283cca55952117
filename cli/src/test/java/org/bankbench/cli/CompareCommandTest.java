package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code compare} writes for other programs. */
class CompareCommandTest {
  private static final String HALVED = "<b>a|b</b> & *c*";

  @TempDir Path folder;
  private Path before;
  private Path after;

  @BeforeEach
  void oneSubjectHalvesOneStaysAndOneHasNoRepeats() throws IOException {
    before = table("old.csv", 1000);
    after = table("new.csv", 500);
  }

  @Test
  void jsonHasEveryPointAndNullForWhatIsUnknown() throws IOException {
    Cli result = Cli.run("compare --json", before, after);

    JsonNode json = new ObjectMapper().readTree(result.out());
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(json.get("regression").asBoolean()).isTrue();
    assertThat(json.findValuesAsText("verdict"))
        .containsExactly("regression", "within-threshold", "no-interval");
    assertThat(json.at("/changes/0/subject").asText()).isEqualTo(HALVED);
    assertThat(json.at("/changes/0/new/score").asDouble()).isEqualTo(500);
    assertThat(json.at("/changes/0/ratioLow").asDouble()).isBetween(0.49, 0.5);
    assertThat(json.at("/changes/2/ratioLow").isNull()).isTrue();
    assertThat(json.at("/warnings/0").asText()).contains("single measurement");
  }

  @Test
  void markdownKeepsNamesAsText() {
    assertThat(Cli.run("compare --markdown", before, after).out())
        .contains(
            "**1 of 3 points regressed or broke; 1 could not be decided.**",
            "| &lt;b&gt;a\\|b&lt;/b&gt; &amp; \\*c\\* | 1 |",
            "- Warning: with a single measurement");
  }

  @Test
  void inJUnitXmlAnUndecidedPointIsSkippedAndNotPassed() throws Exception {
    Path file = folder.resolve("compare.xml");

    assertThat(Cli.run("compare", before, after, "--junit", file).out()).contains("REGRESSION");

    var xml = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    var path = XPathFactory.newDefaultInstance().newXPath();
    assertThat(path.evaluate("//testcase[failure]/@name", xml)).isEqualTo(HALVED + " at 1 thread");
    assertThat(path.evaluate("//failure/@message", xml)).contains("-50.0%");
    assertThat(path.evaluate("//testcase[skipped]/@name", xml)).startsWith("once");
    assertThat(path.evaluate("//testcase[system-out]/@name", xml)).startsWith("steady");
  }

  @Test
  void aRefusedComparisonLeavesNoEarlierPassBehind() {
    Path file = folder.resolve("compare.xml");
    assertThat(Cli.run("compare", before, before, "--junit", file).exitCode()).isZero();

    assertThat(Cli.run("compare", before, "missing.csv", "--junit", file).exitCode()).isEqualTo(2);

    assertThat(file).content(UTF_8).contains("errors=\"1\"").doesNotContain("steady");
  }

  @Test
  void theJUnitFileReplacesNoOtherKindOfFile() {
    assertThat(Cli.run("compare", before, after, "--junit", before).err())
        .contains("is no JUnit report");
    assertThat(before).content(UTF_8).startsWith("subject,");
  }

  private Path table(String name, int score) throws IOException {
    StringBuilder text = new StringBuilder("subject,threads,score\n");
    for (int noise = -1; noise <= 1; noise++) {
      text.append(HALVED + ",1," + (score + noise) + "\nsteady,1," + (1000 + noise) + "\n");
    }
    return Files.writeString(folder.resolve(name), text + "once,1,7\n");
  }
}
