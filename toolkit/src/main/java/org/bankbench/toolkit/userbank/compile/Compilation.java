package org.bankbench.toolkit.userbank.compile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Source;

/** Compiles Java, Kotlin or both against the user's class path, and then bankbench's. */
public final class Compilation {
  /**
   * The release that sources are compiled for on any JDK, so that the model checker can read their
   * classes.
   */
  public static final int JAVA_RELEASE = 25;

  private static final int LONGEST_OUTPUT = 20_000;
  private static final Pattern JAVA_OVERRIDE = Pattern.compile("@(java\\.lang\\.)?Override\\b");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n|\\r|\\n");
  private static final Pattern MISSING_LIBRARY =
      Pattern.compile("package \\S+ does not exist|unresolved reference.*\\Rimport ");
  private static final String KOTLIN_OVERRIDE = "override";

  private final String input;
  private final List<Path> classPath;
  private final Path classes;

  /**
   * Prepares to compile into the first entry of {@code bankPath}.
   *
   * @param input what to call the sources in a message
   */
  public Compilation(String input, List<Path> bankPath) {
    this.input = input;
    classPath =
        Stream.concat(bankPath.stream(), ChildJvm.classPath().stream())
            .map(Path::toAbsolutePath)
            .toList();
    classes = bankPath.getFirst();
  }

  /** Compiles sources that need nothing supplied. */
  public void run(List<Source> sources) throws IOException {
    refuse(errorsOf(sources, List.of()));
  }

  /**
   * Compiles sources with our stand-ins for their course's interface. That interface may have had
   * further methods, so a method may claim to override one that ours lacks.
   */
  void run(List<Source> sources, List<Source> supplied) throws IOException {
    List<Source> lenient = sources.stream().map(Compilation::withoutJavaOverrides).toList();
    String errors = errorsOf(lenient, supplied);
    if (errors.isEmpty()) {
      return;
    }
    if (lenient.stream().allMatch(source -> source.language() == Language.JAVA)) {
      // javac names only the first method that a class lacks; the search for the bank names all.
      refuse(errorsOf(lenient, SuppliedInterface.withoutMethods(lenient)).isEmpty() ? "" : errors);
      return;
    }
    List<Source> mended = lenient.stream().map(it -> withoutRefusedOverrides(it, errors)).toList();
    refuse(mended.equals(lenient) ? errors : errorsOf(mended, supplied));
  }

  /** Kotlin comes first: its compiler can read Java sources, while javac needs Kotlin's classes. */
  private String errorsOf(List<Source> own, List<Source> supplied) throws IOException {
    List<Source> all = Stream.concat(own.stream(), supplied.stream()).toList();
    List<Source> java = all.stream().filter(it -> it.language() == Language.JAVA).toList();
    String errors = java.size() < all.size() ? KotlinCompiler.compile(all, classPath, classes) : "";
    return errors.isEmpty() && !java.isEmpty() ? Javac.compile(java, classPath, classes) : errors;
  }

  private void refuse(String errors) {
    if (!errors.isEmpty()) {
      throw new BadInputException(
          input
              + " does not compile:\n"
              + errors.substring(0, Math.min(errors.length(), LONGEST_OUTPUT)).strip()
              + (MISSING_LIBRARY.matcher(errors).find()
                  ? "\nTo check or measure code that needs a library, add --class-path."
                  : ""));
    }
  }

  private static Source withoutJavaOverrides(Source source) {
    StringBuilder text = new StringBuilder(source.text());
    JAVA_OVERRIDE.matcher(source.code()).results().forEach(it -> blank(text, it.start(), it.end()));
    return source.withText(text.toString());
  }

  /**
   * Removes each {@code override} of which the compiler said that it overrides nothing. The others
   * must stay, since Kotlin requires them.
   */
  private static Source withoutRefusedOverrides(Source source, String errors) {
    StringBuilder text = new StringBuilder(source.text());
    List<Integer> lineStarts =
        Stream.concat(Stream.of(0), LINE_END.matcher(source.text()).results().map(MatchResult::end))
            .toList();
    Pattern.compile("(?m)^" + Pattern.quote(source.name()) + ":(\\d+):(\\d+): .*overrides nothing")
        .matcher(errors)
        .results()
        .filter(error -> Integer.parseInt(error.group(1)) <= lineStarts.size())
        .map(
            error ->
                lineStarts.get(Integer.parseInt(error.group(1)) - 1)
                    + Integer.parseInt(error.group(2))
                    - 1)
        .filter(start -> source.code().startsWith(KOTLIN_OVERRIDE, start))
        .forEach(start -> blank(text, start, start + KOTLIN_OVERRIDE.length()));
    return source.withText(text.toString());
  }

  /** Spaces keep the lines and columns of every message right. */
  private static void blank(StringBuilder text, int start, int end) {
    text.replace(start, end, " ".repeat(end - start));
  }
}
