package org.bankbench.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.choice.NothingFoundException;
import org.bankbench.toolkit.choice.UserChoice;
import org.bankbench.toolkit.userbank.compile.UserInput;

/**
 * Carries out a goal of the Maven plugin, in the JVM that the plugin starts. The folder {@code out}
 * has the last run of each suite, and {@code earlier} in it has all that those replaced.
 */
final class FromMaven {
  /** The exit code for a module with nothing to do. The plugin fails if every module gives it. */
  static final int NOTHING_HERE = 10;

  private static final String EARLIER = "earlier";

  /** What the goal {@code run} can measure. */
  private enum OwnSuite {
    BANKS("run"),
    LOCKS("locks");

    final String command;

    OwnSuite(String command) {
      this.command = command;
    }

    String folder() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final MavenOptions options;
  private final ToIntFunction<List<String>> commands;
  private final PrintWriter log;
  private final Path out;

  /** {@code commands} runs a command line, and returns its exit code. */
  FromMaven(Map<String, String> properties, ToIntFunction<List<String>> commands, PrintWriter log) {
    options = new MavenOptions(properties);
    this.commands = commands;
    this.log = log;
    out = Path.of(requireNonNull(properties.get("out")));
  }

  /** Takes the goal, and the file into which the plugin wrote the options. */
  static void main(String[] args) {
    ProcessHandle.current().parent().ifPresent(maven -> ChildJvm.exitWith(maven.pid()));
    System.setProperty(Shell.MAVEN_PROPERTY, "true");
    PrintWriter log = Main.commandLine().getErr();
    try (InputStream in = Files.newInputStream(Path.of(args[1]))) {
      Properties file = new Properties();
      file.load(in);
      Map<String, String> properties = new TreeMap<>();
      file.stringPropertyNames().forEach(name -> properties.put(name, file.getProperty(name)));
      ToIntFunction<List<String>> commands =
          words -> Main.commandLine().execute(words.toArray(String[]::new));
      System.exit(new FromMaven(properties, commands, log).reach(args[0]));
    } catch (BadInputException | IOException | UncheckedIOException e) {
      log.println("bankbench: " + (e instanceof BadInputException ? e.getMessage() : e));
      log.flush();
      System.exit(ExitCode.BAD_INPUT);
    }
  }

  /** Returns the exit code. */
  int reach(String goal) throws IOException {
    try {
      return switch (goal) {
        case "check" -> check();
        case "run" -> run();
        case "compare" -> compare();
        default -> throw new IllegalArgumentException("no such goal: " + goal);
      };
    } catch (NothingFoundException e) {
      return nothingHere(e.finding() + "; docs/own-bank.md says what a class needs");
    }
  }

  private int nothingHere(String why) {
    log.println(why.replaceAll("\\p{Cc}", "?"));
    log.flush();
    return NOTHING_HERE;
  }

  private int check() {
    var _ = choice("check"); // The command would refuse an empty module like any bad input.
    Map<String, String> flags = options.of("check");
    flags.putIfAbsent("junit", out.resolve("check.xml").toString());
    return commands.applyAsInt(options.words("check", flags, List.of()));
  }

  private int run() throws IOException {
    int worst = ExitCode.FINE;
    for (OwnSuite suite : OwnSuite.values()) {
      Map<String, String> flags = options.of(suite.command);
      List<UserInput> own = own(suite);
      if (own.isEmpty() || worst == ExitCode.BAD_INPUT) {
        continue;
      }
      flags.computeIfPresent(
          "class", (_, _) -> own.stream().map(UserInput::className).collect(joining(",")));
      if (suite == OwnSuite.LOCKS) {
        flags.putIfAbsent("locks", LockKind.REENTRANT.id());
      }
      Path folder = out.resolve(suite.folder());
      flags.put("out", folder.toString());
      List<String> config =
          options.find("run", "config").filter(_ -> suite == OwnSuite.BANKS).stream().toList();
      List<String> words = options.words(suite.command, flags, config);
      if (RunFolder.holdsResults(folder)
          && !words.contains("--dry-run")
          && !words.contains("--resume")) {
        Files.createDirectories(out.resolve(EARLIER));
        Files.move(folder, earlier(suite, lastEarlier(suite) + 1));
      }
      worst = Math.max(worst, commands.applyAsInt(words));
    }
    return explained(worst, "A measurement failed; see the reports in " + out);
  }

  private List<UserInput> own(OwnSuite suite) {
    UserChoice choice = choice(suite.command);
    return suite == OwnSuite.BANKS ? choice.banks() : choice.locks();
  }

  private UserChoice choice(String command) {
    Function<String, List<Path>> files =
        name -> options.find(command, name).map(Path::of).stream().toList();
    return UserChoice.of(
        files.apply("bank-file"),
        files.apply("lock-file"),
        UserInput.parseClassPath(options.find(command, "class-path").orElseThrow()),
        options.find(command, "class").map(it -> List.of(it.split(",", -1))).orElse(List.of()));
  }

  private int compare() throws IOException {
    Path now = options.find("compare", "new").map(Path::of).orElse(out);
    Optional<Path> old = options.find("compare", "old").map(Path::of);
    List<OwnSuite> suites = suitesIn(now);
    if (suites.isEmpty() && (old.isEmpty() || now.equals(out))) {
      return nothingHere(now + " holds no run to compare; run the goal bankbench:run first");
    }
    // A single run or another tool's file is compared with the banks, unless there are only locks.
    boolean single = suites.isEmpty() || old.filter(it -> suitesIn(it).isEmpty()).isPresent();
    int worst = ExitCode.FINE;
    for (OwnSuite suite :
        single ? List.of(suites.isEmpty() ? OwnSuite.BANKS : suites.getFirst()) : suites) {
      Path before = old.isPresent() ? runIn(old.get(), suite) : earlier(suite, lastEarlier(suite));
      if (!Files.exists(before)) {
        throw new BadInputException(
            "there is no earlier run of %s at %s; run bankbench:run again, or name one with -Dbankbench.old"
                .formatted(suite.folder(), old.orElse(out.resolve(EARLIER))));
      }
      Map<String, String> flags = options.of("compare");
      flags.putIfAbsent("junit", out.resolve("compare-" + suite.folder() + ".xml").toString());
      List<String> runs = List.of(before.toString(), runIn(now, suite).toString());
      log.println("Comparing " + String.join(" with ", runs));
      log.flush();
      worst = Math.max(worst, commands.applyAsInt(options.words("compare", flags, runs)));
      if (worst == ExitCode.BAD_INPUT) {
        break;
      }
    }
    return explained(worst, "There is a regression, as shown above.");
  }

  /** The plugin gives the last line as the reason why the build failed. */
  private int explained(int exitCode, String whyFailed) {
    if (exitCode == ExitCode.FAILED) {
      log.println(whyFailed);
      log.flush();
    }
    return exitCode;
  }

  private static List<OwnSuite> suitesIn(Path folder) {
    return Stream.of(OwnSuite.values())
        .filter(it -> RunFolder.holdsResults(folder.resolve(it.folder())))
        .toList();
  }

  private static Path runIn(Path folder, OwnSuite suite) {
    return suitesIn(folder).isEmpty() ? folder : folder.resolve(suite.folder());
  }

  private Path earlier(OwnSuite suite, int number) {
    return out.resolve(EARLIER, suite.folder() + "-" + number);
  }

  /** Returns 0 if there is no earlier run. */
  private int lastEarlier(OwnSuite suite) throws IOException {
    if (!Files.isDirectory(out.resolve(EARLIER))) {
      return 0;
    }
    try (Stream<Path> runs = Files.list(out.resolve(EARLIER))) {
      return runs.map(run -> String.valueOf(run.getFileName()))
          .filter(name -> name.matches(suite.folder() + "-\\d{1,9}"))
          .mapToInt(name -> Integer.parseInt(name.substring(name.indexOf('-') + 1)))
          .max()
          .orElse(0);
    }
  }
}
