package org.bankbench.cli;

import java.util.Set;
import java.util.function.Function;
import org.bankbench.toolkit.Names;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains mistakes on a command line in plainer words than picocli's. */
final class UsageErrors {
  private UsageErrors() {}

  static <T> ITypeConverter<T> digits(Function<String, T> parser, String kind) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            Names.quote(text) + " is not " + kind + " in range, with no unit");
      }
    };
  }

  static String explain(ParameterException e) {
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
    if (options.contains("--lock-file")
        && looksLikeCode(word)
        && (!options.contains("--bank-file") || word.matches(".*Lock\\.\\w+"))) {
      return "to use your own lock, write --lock-file before " + Names.quote(word);
    }
    return options.contains("--bank-file") && looksLikeCode(word)
        ? adviseBankFile(word)
        : "unexpected " + Names.quote(word) + seeHelp;
  }

  static boolean looksLikeCode(String path) {
    return path.endsWith(".java") || path.endsWith(".kt") || path.endsWith(".jar");
  }

  static String adviseBankFile(String path) {
    return "to use your own bank, write --bank-file before " + Names.quote(path);
  }
}
