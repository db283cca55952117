package org.bankbench.course.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bankbench.course.SampleSolutions;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.userbank.sources.Language;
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
    assertThat(StarterProject.write(assignment, Language.JAVA, folder)).exists();

    assertThat(folder.resolve("README.md"))
        .content()
        .contains("## The idea", "## The task", "## The rules", "## The traps", "## Rubric")
        .contains("bankbench run --bank-file src/main/java", assignment.fileToEdit(Language.JAVA))
        .doesNotContain("{{");
  }

  @ParameterizedTest
  @EnumSource
  void aKotlinProjectHasItsOwnFileAndCompiler(Assignment assignment) {
    Path toEdit = StarterProject.write(assignment, Language.KOTLIN, folder);

    assertThat(toEdit).startsWith(folder.resolve("src/main/kotlin")).content().contains("TODO(");
    assertThat(folder.resolve("README.md"))
        .content()
        .contains(folder.relativize(toEdit).toString(), "--bank-file src/main --banks", "withLock")
        .doesNotContain("{{");
    assertThat(folder.resolve("pom.xml"))
        .content()
        .contains("kotlin-maven-plugin")
        .doesNotContain("{{");
  }

  @Test
  void aKotlinProjectAsksForTheCompilerAndTheAsmThatTheKitWasBuiltWith() throws IOException {
    StarterProject.write(Assignment.FINE, Language.KOTLIN, folder);
    String project = Files.readString(folder.resolve("pom.xml"));

    for (String part :
        List.of("(?s)<artifactItems>.*</artifactItems>", "<kotlin.version>.*", "asm-bom.*\\s*.*")) {
      String ours =
          Files.readString(Path.of("../toolkit/pom.xml")) + Files.readString(Path.of("../pom.xml"));
      assertThat(project)
          .contains(
              Pattern.compile(part).matcher(ours).results().findFirst().orElseThrow().group());
    }
  }

  @Test
  void theKitHoldsNoSolution() throws IOException {
    StarterProject.write(Assignment.HTM, Language.JAVA, folder);

    try (ZipFile kit = new ZipFile(folder.resolve("lib/bankbench-kit.jar").toFile())) {
      assertThat(
              kit.stream().map(ZipEntry::getName).filter(it -> it.matches(".*(Bank|Lock).class")))
          .containsExactlyInAnyOrder(
              "org/bankbench/api/Bank.class",
              "org/bankbench/api/SequentialBank.class",
              "org/bankbench/toolkit/userbank/UserBank.class",
              "org/bankbench/toolkit/userlock/UserLock.class",
              "org/bankbench/tm/SerialLock.class",
              "org/bankbench/course/probe/StudentLock.class");
    }
  }

  @Test
  void theProjectAsksForTheLibrariesThatTheKitWasBuiltWith() throws IOException {
    StarterProject.write(Assignment.FINE, Language.JAVA, folder);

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
    Path work = SampleSolutions.write(folder.resolve(name), "mine");

    assertThatThrownBy(() -> StarterProject.write(Assignment.FINE, Language.JAVA, folder))
        .isInstanceOf(BadInputException.class);

    assertThat(work).hasContent("mine");
    assertThat(folder.resolve("pom.xml")).doesNotExist();
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"STM", "HTM"})
  void mavenFailsUntilTheWorkIsRight(Assignment assignment) throws Exception {
    Path project = folder.resolve("my work");
    Path toEdit = StarterProject.write(assignment, Language.JAVA, project);
    assertThat(mavenTest(project, 1))
        .containsPattern("write \\w+ in " + assignment.fileToEdit(Language.JAVA));

    Files.writeString(toEdit, SampleSolutions.solution(assignment).replace("StmBank", "MyBank"));

    assertThat(mavenTest(project, 0)).contains("100 of 100 points");
  }

  @Tag("slow")
  @Test
  void mavenBuildsAndGradesKotlinBesideTheGivenJava() throws Exception {
    Path project = folder.resolve("my work");
    Path toEdit = StarterProject.write(Assignment.LOCK, Language.KOTLIN, project);
    assertThat(mavenTest(project, 1)).contains("write lock in QueueLock.kt", "(not-written)");

    Files.copy(
        Path.of("src/test/resources/solutions/QueueLock.kt"),
        toEdit,
        StandardCopyOption.REPLACE_EXISTING);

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
