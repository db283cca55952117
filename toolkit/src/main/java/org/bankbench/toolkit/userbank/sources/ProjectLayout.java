package org.bankbench.toolkit.userbank.sources;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the solution from the rest of a folder, as the project's own build would.
 *
 * <p>A project is a folder with a build file or with {@code src}. Tests and build output are set
 * aside first. Of the projects that remain, the one with a solution in its source folders counts.
 * Where that leaves two solutions, or one only where no build would look, the choice is reported as
 * ambiguous, never guessed: courses leave an unsynchronised template beside the student's work.
 */
public final class ProjectLayout {
  static final Set<String> TEST_FOLDERS = Set.of("test", "tests");
  static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "out");

  private static final List<String> TEST_LIBRARIES =
      List.of(
          "org.junit",
          "junit.",
          "org.testng",
          "kotlin.test",
          "org.jetbrains.kotlinx.lincheck",
          "org.jetbrains.lincheck");
  private static final Pattern HARNESS = Pattern.compile("@(Benchmark|JCStressTest)\\b");

  /** Stands for the project of the files that lie in none. Any real one is empty or ends in "/". */
  private static final String NO_PROJECT = "-";

  private final Predicate<Source> isSolution;

  /** The source folders that each project's build files name, by the project's folder. */
  private final Map<String, List<String>> projects = new HashMap<>();

  private final SortedMap<String, String> passedOver = new TreeMap<>();

  /** The sources that are neither tests nor build output. */
  private final List<Source> candidates = new ArrayList<>();

  private ProjectLayout(Predicate<Source> isSolution) {
    this.isSolution = isSolution;
  }

  /** Says whether {@link #select} should be given a file of this name. */
  public static boolean isSourceOrBuildFile(String fileName) {
    return BuildFile.NAMES.contains(fileName)
        || (Language.ofFile(fileName).isPresent()
            && !fileName.startsWith(".")
            && !fileName.endsWith("-info.java"));
  }

  /**
   * Chooses among files.
   *
   * @param texts the text of each {@linkplain #isSourceOrBuildFile source or build file}, by its
   *     relative path with "/" between the names
   * @param isSolution says whether a source seems to hold the class that is to be judged
   */
  public static Selection select(SortedMap<String, String> texts, Predicate<Source> isSolution) {
    ProjectLayout layout = new ProjectLayout(isSolution);
    int commonLength = commonFolder(texts.keySet()).length();
    texts.forEach((path, text) -> layout.add(path, text, commonLength));
    return layout.choose();
  }

  /** The first {@code commonLength} characters of the path are the {@link #commonFolder}. */
  private void add(String path, String text, int commonLength) {
    if (Language.ofFile(path).isEmpty()) {
      projects
          .computeIfAbsent(folderOf(path), _ -> new ArrayList<>())
          .addAll(BuildFile.sourceFolders(path, text));
      return;
    }
    Source source = Source.of(path, text);
    String root = packageRoot(source);
    // Below src/main a folder is a package, whatever its name.
    String outer = root.replaceFirst("(?s)(^|/)src/main/.*", "").toLowerCase(Locale.ROOT);
    List<String> folders =
        List.of(outer.substring(Math.min(commonLength, outer.length())).split("/", -1));
    if (folders.stream().anyMatch(OUTPUT_FOLDERS::contains)) {
      passedOver.put(path, "build output");
    } else if (folders.stream().anyMatch(TEST_FOLDERS::contains) || isTest(source)) {
      passedOver.put(path, "tests");
    } else {
      candidates.add(source);
      int src = ("/" + root).lastIndexOf("/src/");
      if (src >= 0) {
        projects.putIfAbsent(root.substring(0, src), new ArrayList<>());
      }
    }
  }

  /** A stray import does not make a solution a test; the compiler will point to it. */
  private boolean isTest(Source source) {
    boolean importsTests =
        source.imports().stream().anyMatch(it -> TEST_LIBRARIES.stream().anyMatch(it::startsWith));
    return (importsTests || HARNESS.matcher(source.code()).find())
        && (!isSolution.test(source) || source.stem().matches(".*(Test|Bench).*"));
  }

  private Selection choose() {
    SortedMap<String, List<Source>> byProject = new TreeMap<>();
    for (Source source : candidates) {
      byProject.computeIfAbsent(projectOf(source), _ -> new ArrayList<>()).add(source);
    }
    byProject.replaceAll(this::mainSources);
    byProject.values().removeIf(List::isEmpty);
    List<List<Source>> solved =
        byProject.values().stream().filter(main -> main.stream().anyMatch(isSolution)).toList();
    if (solved.size() == 1) {
      return take(solved.getFirst());
    }
    if (solved.size() > 1) {
      return ambiguous(
          "several projects have a solution (%s); keep only one of them"
              .formatted(names(solved.stream().flatMap(List::stream).filter(isSolution))));
    }
    if (candidates.stream().anyMatch(isSolution)) {
      return ambiguous(
          ("the source folders hold no solution, and what lies outside them (%s) may be a"
                  + " template; put the solution in src")
              .formatted(names(candidates.stream().filter(isSolution))));
    }
    if (byProject.size() > 1) {
      byProject.remove(NO_PROJECT);
    }
    return byProject.size() > 1
        ? ambiguous("there are several projects, and none seems to have a solution; keep only one")
        : take(byProject.isEmpty() ? List.of() : byProject.firstEntry().getValue());
  }

  private String projectOf(Source source) {
    return projects.keySet().stream()
        .filter(source.name()::startsWith)
        .max(Comparator.comparing(String::length))
        .orElse(NO_PROJECT);
  }

  /** Returns those of a project's sources that its build would compile as the main ones. */
  private List<Source> mainSources(String project, List<Source> sources) {
    List<String> named = projects.getOrDefault(project, List.of());
    // Gradle adds the folders that are named to the usual ones.
    List<String> usual = new ArrayList<>(List.of("src/main/java/", "src/main/kotlin/"));
    usual.addAll(named);
    Optional<List<Source>> found =
        Stream.of(usual, List.of("src/main/"), List.of("src/"))
            .map(folders -> within(project, folders, sources))
            .filter(main -> !main.isEmpty())
            .findFirst();
    return found.orElse(named.isEmpty() ? sources : List.of());
  }

  private static List<Source> within(String project, List<String> folders, List<Source> sources) {
    return sources.stream()
        .filter(it -> folders.stream().anyMatch(folder -> it.name().startsWith(project + folder)))
        .toList();
  }

  /** Takes the main sources, and the helpers elsewhere that they name. */
  private Selection take(List<Source> main) {
    List<Source> helpers =
        candidates.stream().filter(it -> !main.contains(it) && !isSolution.test(it)).toList();
    Map<String, Source> byType = new HashMap<>();
    List<String> judged = new ArrayList<>();
    for (Source source : NeededSources.addTo(main, helpers)) {
      Optional<String> twice =
          source.qualifiedTypes().stream().filter(byType::containsKey).findFirst();
      Source first = twice.map(byType::get).orElse(source);
      if (twice.isEmpty()) {
        source.qualifiedTypes().forEach(type -> byType.put(type, source));
        judged.add(source.name());
      } else if (first.text().equals(source.text())) {
        passedOver.put(source.name(), "the same as " + first.name());
      } else {
        return ambiguous(
            "both %s and %s declare %s; delete the one that is not meant"
                .formatted(first.name(), source.name(), twice.get()));
      }
    }
    return selection(judged, "outside the source folders", "");
  }

  private Selection ambiguous(String why) {
    return selection(List.of(), "the solution is unclear", why);
  }

  private Selection selection(List<String> judged, String whyNotTheRest, String ambiguity) {
    candidates.forEach(source -> passedOver.putIfAbsent(source.name(), whyNotTheRest));
    judged.forEach(name -> passedOver.remove(name));
    return new Selection(judged.stream().sorted().toList(), passedOver, ambiguity);
  }

  private static String names(Stream<Source> sources) {
    return sources.map(Source::name).collect(joining(", "));
  }

  /** Returns a source's folder, less the folders that its package accounts for. */
  private static String packageRoot(Source source) {
    String folder = folderOf(source.name());
    String packagePath = source.packageName().replace('.', '/') + "/";
    // "package test" in a folder "test" at the top is more likely a test than a package.
    return !source.packageName().isEmpty()
            && ("/" + folder).endsWith("/" + packagePath)
            && !TEST_FOLDERS.contains(source.packageName())
            && !source.packageName().equals("src")
        ? folder.substring(0, folder.length() - packagePath.length())
        : folder;
  }

  /**
   * Returns the folder that holds all the files. Its own name does not count: a whole project may
   * lie in one called {@code test}.
   */
  private static String commonFolder(Collection<String> paths) {
    String prefix = paths.stream().findFirst().orElse("");
    for (String path : paths) {
      while (!path.startsWith(prefix)) {
        prefix = prefix.substring(0, prefix.length() - 1);
      }
    }
    return folderOf(prefix);
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }
}
