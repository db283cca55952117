package org.bankbench.toolkit.userbank.sources;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.TextFile;

/**
 * A Java or Kotlin source, and what a scan of its text finds without compiling it.
 *
 * @param name the path by which the user knows it
 * @param code the text with its comments and literals blanked out
 * @param types the simple names of its top-level types
 * @param declares all that another file can name: its types, and Kotlin's other top-level names
 * @param mentions the names that it uses and does not declare
 */
public record Source(
    String name,
    Language language,
    String text,
    String code,
    String packageName,
    List<String> imports,
    List<String> types,
    Set<String> declares,
    Set<String> mentions) {

  /** Courses ship an unsynchronised model beside the solution, with this word in its name. */
  public static final String MODEL = "Sequential";

  private static final int MAX_MEGABYTES = 4;
  private static final int LONGEST_STEM = 100;

  /** A wrong guess among the one-byte code pages garbles only comments and messages. */
  private static final Charset LEGACY = Charset.forName("windows-1251");

  private static final Pattern WORD = Pattern.compile("(?U)(\\w+)");
  private static final Pattern PACKAGE = Pattern.compile("(?U)\\bpackage\\s+([\\w.]+)");
  private static final Pattern IMPORT =
      Pattern.compile("(?U)\\bimport\\s+(?:static\\s+)?([\\w.*]+)");
  private static final Pattern JAVA_TYPE =
      Pattern.compile("(?U)(?<![\\w.])(?:class|interface|enum|record)\\s+(\\w+)");
  private static final Pattern KOTLIN_TYPE =
      Pattern.compile("(?U)(?<![\\w.:])(?:class|interface|object|typealias)\\h+(\\w+)");

  /** The name comes after the type parameters and the receiver, if there are any. */
  private static final Pattern KOTLIN_MEMBER =
      Pattern.compile("(?U)\\b(?:fun|val|var)\\h+(?:<[^>]*>\\h*)?(?:[\\w.<>?*, ]+\\.)?(\\w+)");

  private static final Pattern TOTAL = Pattern.compile("\\b(getTotalAmount|totalAmount)\\b");
  private static final Pattern TRANSFER = Pattern.compile("\\b(fun|void)\\s+transfer\\s*\\(");
  private static final Pattern UNLOCK =
      Pattern.compile("\\b(fun|void)\\s+unlock\\s*\\(|\\bextends\\s+\\w*Lock\\b");
  private static final Pattern CLASS = Pattern.compile("(?<![\\w.:])class\\s");

  /** Scans a source. Its name must have the suffix of a {@link Language}. */
  public static Source of(String name, String text) {
    Language language = Language.ofFile(name).orElseThrow();
    String code = CodeScanner.codeOf(text, language);
    String topLevel = CodeScanner.topLevelOf(code);
    Pattern type = language == Language.JAVA ? JAVA_TYPE : KOTLIN_TYPE;
    List<String> types = all(type, topLevel);
    Set<String> declares = new HashSet<>(types);
    if (language == Language.KOTLIN) {
      declares.addAll(all(KOTLIN_MEMBER, topLevel));
    }
    Set<String> mentions = new HashSet<>(all(WORD, code));
    mentions.removeAll(declares);
    all(type, code).forEach(mentions::remove);
    String packageName = all(PACKAGE, topLevel).stream().findFirst().orElse("");
    return new Source(
        name, language, text, code, packageName, all(IMPORT, topLevel), types, declares, mentions);
  }

  /**
   * Reads a file, however it was saved.
   *
   * @throws BadInputException if it is unreadable, too large or no text
   */
  public static Source read(String name, Path file) {
    return of(name, TextFile.read(file, MAX_MEGABYTES, LEGACY).text());
  }

  /**
   * Returns a file's text for choosing among files. One that cannot be read counts as empty, since
   * it matters only if it is chosen, and then {@link #read} says why.
   */
  public static String textOrNothing(Path file) {
    try {
      return TextFile.read(file, MAX_MEGABYTES, LEGACY).text();
    } catch (BadInputException e) {
      return "";
    }
  }

  /** Returns the line that puts a generated source in a package. */
  public static String packageLine(String packageName) {
    return packageName.isEmpty() ? "" : "package " + packageName + ";";
  }

  /** Returns the last part of its name, in characters that any file system and locale has. */
  public String fileName() {
    return stem() + language.suffix();
  }

  /** Returns {@link #fileName} without the suffix. */
  public String stem() {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String stem = last.substring(0, last.length() - language.suffix().length());
    return stem.substring(0, Math.min(stem.length(), LONGEST_STEM)).replaceAll("[^\\w ().+-]", "_");
  }

  /** Says whether it seems to implement a bank. Courses' sequential models do not count. */
  public boolean looksLikeBank() {
    return CLASS.matcher(code).find()
        && TOTAL.matcher(code).find()
        && TRANSFER.matcher(code).find()
        && !types.stream().allMatch(type -> type.contains(MODEL));
  }

  /** Says whether it seems to implement a lock. */
  boolean looksLikeLock() {
    return CLASS.matcher(code).find() && UNLOCK.matcher(code).find();
  }

  /** Returns the names of its top-level types with their package. */
  List<String> qualifiedTypes() {
    return types.stream().map(it -> packageName.isEmpty() ? it : packageName + "." + it).toList();
  }

  public Source withText(String edited) {
    return of(name, edited);
  }

  private static List<String> all(Pattern pattern, String code) {
    return pattern.matcher(code).results().map(match -> match.group(1)).toList();
  }
}
