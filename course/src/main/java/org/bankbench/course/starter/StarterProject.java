package org.bankbench.course.starter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Materials;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.sources.Language;

/** A Maven project for one assignment. It refers to nothing outside its folder but libraries. */
public final class StarterProject {
  private static final String KIT = "lib/bankbench-kit.jar";

  private StarterProject() {}

  /** Writes the project, unless one of its files exists already, and returns the file to edit. */
  public static Path write(Assignment assignment, Language language, Path folder) {
    Map<String, String> files = textFiles(assignment, language);
    // Any source in src would be graded with the solution.
    Stream.concat(Stream.of("src", KIT), files.keySet().stream())
        .map(folder::resolve)
        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .ifPresent(
            file -> {
              throw new BadInputException(file + " exists already; choose a new or empty folder");
            });
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(
            withFolders(folder, file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
      }
      KitJar.write(withFolders(folder, KIT));
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + folder + "; choose a writable folder", e);
    }
    return folder.resolve(pathOf(assignment.fileToEdit(language)));
  }

  private static Map<String, String> textFiles(Assignment assignment, Language language) {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("README.md", Materials.handout(assignment, language));
    files.put("pom.xml", Materials.projectFile("project.xml", assignment, language));
    files.put(".gitignore", Materials.projectFile("gitignore", assignment, language));
    files.put(Rubric.FILE_NAME, Materials.projectFile(Rubric.FILE_NAME, assignment, language));
    files.put(
        "src/test/java/assignment/AssignmentTest.java",
        Materials.projectFile("AssignmentTest.java", assignment, language));
    Stream.concat(Stream.of(assignment.fileToEdit(language)), assignment.givenFiles().stream())
        .forEach(name -> files.put(pathOf(name), Materials.source(name)));
    return files;
  }

  private static String pathOf(String source) {
    return "src/main/" + Language.ofFile(source).orElseThrow().label() + "/assignment/" + source;
  }

  private static Path withFolders(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    return file;
  }
}
