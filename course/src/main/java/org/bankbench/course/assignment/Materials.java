package org.bankbench.course.assignment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The handouts, sources and project files, which are resources beside this class. */
public final class Materials {
  private Materials() {}

  /** Returns the part of a handout that is the assignment's own. */
  public static String handout(Assignment assignment) {
    return text("handouts/" + assignment.label() + ".md");
  }

  /** Returns a source file of the package {@code assignment}. */
  public static String source(String fileName) {
    return text("sources/" + fileName);
  }

  /** Returns a file that every project has, with the assignment's names filled in. */
  public static String projectFile(String name, Assignment assignment) {
    return text("project/" + name)
        .replace("{{assignment}}", assignment.label())
        .replace("{{file}}", assignment.fileToEdit());
  }

  private static String text(String resource) {
    try (InputStream in = Materials.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
