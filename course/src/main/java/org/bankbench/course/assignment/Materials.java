package org.bankbench.course.assignment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.bankbench.toolkit.userbank.sources.Language;

/** The handouts, sources and project files, which are resources beside this class. */
public final class Materials {
  private Materials() {}

  /** Returns the assignment's own handout, followed by the part that all have in common. */
  public static String handout(Assignment assignment, Language language) {
    return filled(text("handouts/" + assignment.label() + ".md"), assignment, language)
        + "\n"
        + projectFile("handout.md", assignment, language);
  }

  /** Returns a source file of the package {@code assignment}. */
  public static String source(String fileName) {
    return text("sources/" + fileName);
  }

  /** Returns a file that every project has, with the assignment's names filled in. */
  public static String projectFile(String name, Assignment assignment, Language language) {
    return filled(text("project/" + name), assignment, language);
  }

  /** The lines between {@code {{kotlin}}} and {@code {{end}}} are only for a Kotlin project. */
  private static String filled(String text, Assignment assignment, Language language) {
    boolean kotlin = language == Language.KOTLIN;
    return text.replaceAll("(?s)\\{\\{kotlin}}\n(.*?)\\{\\{end}}\n", kotlin ? "$1" : "")
        .replace("{{assignment}}", assignment.label())
        .replace("{{file}}", assignment.fileToEdit(language))
        .replace("{{language}}", language.label())
        .replace("{{sources}}", kotlin ? "src/main" : "src/main/java");
  }

  private static String text(String resource) {
    try (InputStream in = Materials.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
