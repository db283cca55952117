package org.bankbench.course.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bankbench.course.Samples;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StarterProjectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theHandoutHasEveryPart(Assignment assignment) {
    assertThat(StarterProject.write(assignment, folder)).exists();

    assertThat(folder.resolve("README.md"))
        .content()
        .contains("## The idea", "## The task", "## The rules", "## The traps", "## Rubric")
        .contains("bankbench run --bank-file src/main/java", assignment.fileToEdit())
        .doesNotContain("{{");
  }

  @Test
  void theKitHoldsNoSolution() throws IOException {
    StarterProject.write(Assignment.HTM, folder);

    try (ZipFile kit = new ZipFile(folder.resolve("lib/bankbench-kit.jar").toFile())) {
      assertThat(
              kit.stream().map(ZipEntry::getName).filter(it -> it.matches(".*(Bank|Lock).class")))
          .containsExactlyInAnyOrder(
              "org/bankbench/api/Bank.class",
              "org/bankbench/api/SequentialBank.class",
              "org/bankbench/toolkit/userbank/UserBank.class",
              "org/bankbench/course/probe/StudentLock.class");
    }
  }

  @Test
  void theProjectAsksForTheLibrariesThatTheKitWasBuiltWith() throws IOException {
    StarterProject.write(Assignment.FINE, folder);

    List<String> wanted =
        Pattern.compile("<artifactId>(.*)</artifactId>\\s*<version>(.*)</version>\\s*<scope>test")
            .matcher(Files.readString(folder.resolve("pom.xml")))
            .results()
            .map(match -> match.group(1) + "-" + match.group(2) + ".jar")
            .toList();

    assertThat(ChildJvm.classPath()).map(it -> it.getFileName().toString()).containsAll(wanted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "src/Work.java", "lib/bankbench-kit.jar"})
  void existingWorkIsNeverTouched(String name) throws IOException {
    Path work = Samples.write(folder.resolve(name), "mine");

    assertThatThrownBy(() -> StarterProject.write(Assignment.FINE, folder))
        .isInstanceOf(BadInputException.class);

    assertThat(work).hasContent("mine");
    assertThat(folder.resolve("pom.xml")).doesNotExist();
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"STM", "HTM"})
  void mavenFailsUntilTheWorkIsRight(Assignment assignment) throws Exception {
    Path project = folder.resolve("my work");
    Path toEdit = StarterProject.write(assignment, project);
    assertThat(mavenTest(project, 1)).containsPattern("write \\w+ in " + assignment.fileToEdit());

    Files.writeString(toEdit, Samples.solution(assignment).replace("StmBank", "MyBank"));

    assertThat(mavenTest(project, 0)).contains("100 of 100 points");
  }

  private String mavenTest(Path project, int exitCode) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Path maven = Path.of(System.getProperty("maven.home"), "bin", "mvn");
    Process build =
        new ProcessBuilder(maven.toString(), "-B", "-q", "test")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(build.waitFor()).as(Files.readString(log)).isEqualTo(exitCode);
      return Files.readString(log);
    } finally {
      ChildJvm.kill(build);
    }
  }
}
