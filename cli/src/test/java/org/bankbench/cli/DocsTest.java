package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.toolkit.ChildJvm;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true. Its Maven commands are run by {@code .ci/run} instead. */
@Execution(ExecutionMode.CONCURRENT)
@Order(1) // One page's commands take long, and would leave a CPU idle at the end.
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Set<String> MEASURING = Set.of("run", "locks", "broadcast");
  private static final String BROKEN = "examples/broken/";
  private static final Pattern COMMANDS =
      Pattern.compile("(?ms)^```sh\n(.*?)^```(?:\\s+^```text\n(.*?)^```)?");
  private static final Pattern PRINTS = Pattern.compile("println\\(.*; // (.*)");

  @TempDir Path scratch;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** A broken example must be caught, and print any text that stands right below its command. */
  @ParameterizedTest
  @MethodSource("pages")
  void commandsRun(Path page) throws Exception {
    for (MatchResult block : COMMANDS.matcher(Files.readString(page)).results().toList()) {
      String output = "";
      for (String line : block.group(1).replace("\\\n", " ").lines().toList()) {
        output += run(line);
      }
      if (block.group(1).contains(BROKEN) && block.group(2) != null) {
        assertThat(output).as(block.group(1)).containsSubsequence(block.group(2).split("\\.{3}"));
      }
    }
  }

  /** Returns the output. A measurement is only planned, and a stored run stands in for it. */
  private String run(String line) throws Exception {
    List<String> words =
        new ArrayList<>(List.of(line.replaceFirst(" +#.*", "").strip().split(" +")));
    String program = words.removeFirst();
    words.replaceAll(this::placed);
    if (program.equals("cp") && words.size() == 2) {
      Files.createDirectories(Path.of(words.getLast()).getParent());
      Files.copy(Path.of(words.getFirst()), Path.of(words.getLast()));
    }
    if (line.startsWith("java examples/MakeTrace")) {
      java(words.toArray(String[]::new));
    }
    if (!program.endsWith("bankbench")) {
      return "";
    }
    String command = words.isEmpty() ? "run" : words.removeFirst();
    boolean mustFail = line.contains(BROKEN) && !MEASURING.contains(command);
    if (MEASURING.contains(command)) {
      addUnlessGiven(words, "--dry-run");
    } else if (command.equals("check") && !mustFail) {
      addUnlessGiven(words, "--layers", "contract");
    }

    Cli result = Cli.run(command, words.toArray());

    assertThat(result.exitCode())
        .as("%s%n%s%s", line, result.out(), result.err())
        .isEqualTo(mustFail ? 1 : 0);
    if (MEASURING.contains(command)) {
      standInForResults(words);
    }
    return result.out();
  }

  /** A comment at the end of a line that prints says what it prints. */
  @ParameterizedTest
  @MethodSource("pages")
  void programsRunAndConfigurationsPlan(Path page) throws Exception {
    for (String program : blocks(page, "java")) {
      String output = java(Files.writeString(scratch.resolve("Example.java"), program).toString());
      List<String> promised = PRINTS.matcher(program).results().map(it -> it.group(1)).toList();
      assertThat(promised).as("comments that say what is printed in%n%s", program).isNotEmpty();
      assertThat(output.lines()).as(program).containsSubsequence(promised);
    }
    for (String json : blocks(page, "json")) {
      if (json.contains("\"experiments\"")) {
        assertThat(
                Cli.run("run --dry-run", Files.writeString(scratch.resolve("config.json"), json))
                    .err())
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link :
        Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
            .matcher(Files.readString(page))
            .results()
            .toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  @Test
  void everySettingAndColumnIsDocumented() throws IOException {
    String commands = Files.readString(ROOT.resolve("docs/commands.md"));
    for (SuitePlanner suite : Suite.all(SuitePlanner.class)) {
      assertThat(suite.settings()).allMatch(setting -> commands.contains("`--" + setting.name()));
    }
    Cli.run("report", CompatibilityTest.RESULTS, "--out", scratch);
    String formats = Files.readString(ROOT.resolve("docs/formats.md"));
    for (String file : List.of("results.csv", "fits.csv", "pairs.csv")) {
      assertThat(Cli.rows(scratch.resolve(file)).getFirst().keySet())
          .allMatch(
              column ->
                  formats.contains("`" + column + "`")
                      || formats.contains("`" + column.replaceFirst("_(low|high)$", "") + "`"));
    }
  }

  /** Runs a source file, which must succeed, and returns its output. */
  private static String java(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(ChildJvm.java().toString(), "-cp", System.getProperty("java.class.path")));
    command.addAll(ChildJvm.flags());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(arguments));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output;
  }

  /** Makes them from the headings as GitHub does. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("^#+ |[^\\p{L}\\d_ -]", "")
                    .replace(' ', '-')
                    .toLowerCase(Locale.ROOT))
        .toList();
  }

  private String placed(String word) {
    if (word.startsWith("results/")) {
      return scratch.resolve(word).toString();
    }
    return word.startsWith("examples/") || word.startsWith("docs/")
        ? ROOT.resolve(word).toString()
        : word;
  }

  private static void standInForResults(List<String> words) {
    int out = words.indexOf("--out");
    if (out >= 0 && !Files.exists(Path.of(words.get(out + 1)))) {
      Results stored = RunFolder.load(CompatibilityTest.RESULTS.getParent());
      // A run resumes only on the machine that began it.
      Results here =
          Results.start(
              stored.command(),
              Machine.current(),
              Jvm.current(List.of(), List.of()),
              stored.plan());
      for (PointResult point : stored.points()) {
        here = here.with(point);
      }
      try (RunFolder folder = RunFolder.open(Path.of(words.get(out + 1)))) {
        folder.save(here);
      }
      Cli.run("report", words.get(out + 1));
    }
  }

  private static void addUnlessGiven(List<String> words, String... option) {
    if (!words.contains(option[0])) {
      words.addAll(List.of(option));
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
