package org.bankbench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.starter.StarterProject;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.userbank.sources.Language;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bankbench course}. */
@Command(
    name = "course",
    description = "Hands out and grades the assignments of a concurrency course.",
    subcommands = CourseGradeCommand.class)
final class CourseCommand {
  @Spec private CommandSpec spec;

  @Command(name = "list", description = "Lists the assignments.")
  void list() {
    PrintWriter out = spec.commandLine().getOut();
    for (Assignment assignment : Assignment.values()) {
      out.printf("%-12s%s%n", assignment.label(), assignment.summary());
    }
    out.flush();
  }

  @Command(name = "new", description = "Writes a student's Maven project, with the handout.")
  void create(
      @Parameters(paramLabel = "ASSIGNMENT", description = "See 'course list'.") String assignment,
      @Parameters(
              paramLabel = "DIR",
              description = "The folder for the project; nothing in it is overwritten.")
          Path folder,
      @Option(
              names = "--language",
              paramLabel = "NAME",
              defaultValue = "java",
              description = "java (the default) or kotlin.")
          String language) {
    Path toEdit =
        StarterProject.write(
            Assignment.named(assignment),
            Names.choose("language", language, List.of(Language.values()), Language::label),
            folder);
    PrintWriter out = spec.commandLine().getOut();
    out.println("Read:  " + folder.resolve("README.md"));
    out.println("Edit:  " + toEdit);
    out.println("Check: mvn -q test -f " + Shell.quote(folder.resolve("pom.xml").toString()));
    out.flush();
  }
}
