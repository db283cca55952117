package org.bankbench.toolkit.userbank.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads where a Gradle or Maven build keeps its main sources. The build is never run. */
final class BuildFile {
  static final Set<String> NAMES = Set.of("build.gradle.kts", "build.gradle", "pom.xml");

  private static final Pattern MAVEN_FOLDER = Pattern.compile("<sourceDirectory>([^<]*)<");

  /** The name of a source set. The folders that follow are taken to be that set's. */
  private static final String SOURCE_SET = "\\b(?<set>main|\\w*[tT]est|jmh|jcstress)\\b";

  /** A call such as {@code srcDirs("src", "gen")}, up to the end of its list or of its line. */
  private static final String SOURCE_FOLDERS =
      "(?<!resources\\.)(?:srcDirs?|setSrcDirs)\\b(?<folders>[^;)\\]}'\"\n]*['\"][^;)\\]}\n]*)";

  private static final Pattern GRADLE_PART = Pattern.compile(SOURCE_FOLDERS + "|" + SOURCE_SET);

  /** The white space with which a list goes on in the next line. */
  private static final Pattern BREAK_IN_LIST = Pattern.compile("(?<=[(\\[,])\\s+");

  private static final Pattern QUOTED = Pattern.compile("['\"]([^'\"]*)['\"]");

  private BuildFile() {}

  /** Returns the folders that it names, relative to the project, each empty or ending in "/". */
  static List<String> sourceFolders(String name, String text) {
    List<String> folders = name.endsWith(".xml") ? ofMaven(text) : ofGradle(text);
    return folders.stream()
        .map(folder -> folder.strip().replace('\\', '/') + "/")
        .map(folder -> folder.replaceFirst("^(\\$[{\\w.}]+|\\.)/", "").replaceAll("/+", "/"))
        .toList();
  }

  private static List<String> ofMaven(String text) {
    return MAVEN_FOLDER
        .matcher(text.replaceAll("(?s)<!--.*?-->", ""))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> ofGradle(String text) {
    List<String> folders = new ArrayList<>();
    boolean inMain = false;
    String code = CodeScanner.withoutComments(text, Language.KOTLIN);
    Matcher part = GRADLE_PART.matcher(BREAK_IN_LIST.matcher(code).replaceAll(""));
    while (part.find()) {
      if (part.group("set") != null) {
        inMain = part.group("set").equals("main");
      } else if (inMain) {
        QUOTED.matcher(part.group("folders")).results().forEach(it -> folders.add(it.group(1)));
      }
    }
    return folders;
  }
}
