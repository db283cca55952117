package org.bankbench.cli;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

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
    version = "bankbench 1.0.0",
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
    System.exit(commandLine().execute(withDefaultCommand(args)));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .registerConverter(Integer.class, digits(Integer::valueOf, "a whole number"))
        .registerConverter(Long.class, digits(Long::valueOf, "a whole number"))
        .registerConverter(double.class, digits(Double::valueOf, "a number"))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, _) -> refuse(e.getCommandLine(), explain(e)))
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

  private static <T> ITypeConverter<T> digits(Function<String, T> parser, String kind) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            Names.quote(text) + " is not " + kind + " in range, with no unit");
      }
    };
  }

  private static String explain(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String seeHelp = "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
    Set<String> options = command.getCommandSpec().optionsMap().keySet();
    Set<String> subcommands = command.getSubcommands().keySet();
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return subcommands.isEmpty() || !String.valueOf(e.getMessage()).contains("subcommand")
          ? e.getMessage() + seeHelp
          : "add one of " + String.join(", ", subcommands) + seeHelp;
    }
    String word = unmatched.getUnmatched().getFirst();
    if (unmatched.isUnknownOption()) {
      String option = word.replaceFirst("=.*", "");
      return Names.near(option, options).isPresent()
          ? Names.unknown("option", option, options)
          : command.getCommandName() + " has no option " + Names.quote(option) + seeHelp;
    }
    if (!subcommands.isEmpty()) {
      return Names.unknown("command", word, subcommands);
    }
    return options.contains("--bank-file") && looksLikeBank(word)
        ? adviseBankFile(word)
        : "unexpected " + Names.quote(word) + seeHelp;
  }

  static boolean looksLikeBank(String path) {
    return path.endsWith(".java") || path.endsWith(".jar");
  }

  static String adviseBankFile(String path) {
    return "to use your own bank, write --bank-file before " + Names.quote(path);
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
