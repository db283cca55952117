package org.bankbench.cli;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code bankbench} command. */
@Command(
    name = "bankbench",
    description = {
      "Compares ways to synchronise on this machine.",
      "With no command it does 'run', and takes its options: a few minutes of measuring, then a report under results/. Add --dry-run to see the plan."
    },
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    version = "bankbench " + Version.NUMBER,
    subcommands = {
      // One a line, in the order of the help.
      RunCommand.class,
      LocksCommand.class,
      BroadcastCommand.class,
      ReportCommand.class,
      CompareCommand.class,
      CheckCommand.class,
      CourseCommand.class,
      ListCommand.class,
      DoctorCommand.class,
    })
public final class Main {
  private static final List<String> TOP_LEVEL_FLAGS = List.of("-h", "--help", "-V", "--version");

  private Main() {}

  public static void main(String[] args) {
    CommandLine command = commandLine();
    System.exit(
        whyUnreadable(args)
            .map(why -> refuse(command, why))
            .orElseGet(() -> execute(command, args)));
  }

  /** Left to itself the JVM would exit with 1, which tells a script of a regression. */
  private static int execute(CommandLine command, String[] args) {
    try {
      return command.execute(withDefaultCommand(args));
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return refuse(
          command,
          "out of memory in a heap of %d MB; give Java more, as with JDK_JAVA_OPTIONS=-Xmx%dm"
              .formatted(megabytes, 4 * megabytes));
    }
  }

  /** The JVM replaces bytes that the locale cannot decode, and would then use another file. */
  private static Optional<String> whyUnreadable(String[] args) {
    return Stream.concat(Stream.of(System.getProperty("user.dir")), Stream.of(args))
        .filter(text -> text.contains("\uFFFD"))
        .findFirst()
        .map(
            text ->
                "%s is not text in this locale's encoding, %s; set LC_ALL=C.UTF-8, or use a plainer name"
                    .formatted(Names.quote(text), System.getProperty("sun.jnu.encoding")));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .registerConverter(Integer.class, UsageErrors.digits(Integer::valueOf, "a whole number"))
        .registerConverter(Long.class, UsageErrors.digits(Long::valueOf, "a whole number"))
        .registerConverter(double.class, UsageErrors.digits(Double::valueOf, "a number"))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, _) -> refuse(e.getCommandLine(), UsageErrors.explain(e)))
        .setExecutionExceptionHandler(Main::handleFailure);
  }

  static String[] withDefaultCommand(String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      return Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new);
    }
    if (args.length > 0 && (!args[0].startsWith("-") || TOP_LEVEL_FLAGS.contains(args[0]))) {
      return args;
    }
    String[] withRun = new String[args.length + 1];
    withRun[0] = "run";
    System.arraycopy(args, 0, withRun, 1, args.length);
    return withRun;
  }

  private static int handleFailure(Exception e, CommandLine command, ParseResult parsed)
      throws Exception {
    return switch (e) {
      case BadInputException bad -> refuse(command, String.valueOf(bad.getMessage()));
      case UncheckedIOException io ->
          refuse(command, io.getMessage() + "; check the path, its permissions and free space");
      default -> throw e;
    };
  }

  private static int refuse(CommandLine command, String message) {
    command.getErr().println("bankbench: " + message);
    command.getErr().flush();
    return ExitCode.BAD_INPUT;
  }
}
