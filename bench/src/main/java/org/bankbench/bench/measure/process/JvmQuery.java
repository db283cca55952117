package org.bankbench.bench.measure.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.JvmEnvironment;

/** Runs a short program in a JVM with given flags, and reads its answer. */
public final class JvmQuery {
  /** Starts each line of the answer; the user's flags may make the JVM print other lines. */
  private static final String MARK = "bankbench answers: ";

  private JvmQuery() {}

  /** Answers with the flags that this JVM has, those from the environment among them. */
  public static final class Flags {
    private Flags() {}

    static void main(String[] args) {
      answer(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }
  }

  /** Called by the program. */
  public static void answer(List<?> values) {
    values.forEach(value -> System.out.print("\n" + MARK + value + "\n"));
  }

  /** Refuses the flags if a JVM cannot start with them. */
  public static List<String> ask(List<String> flags, Class<?> program, String... arguments)
      throws InterruptedException {
    List<String> command = new ArrayList<>(List.of(ChildJvm.java().toString()));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(List.of(arguments));
    try {
      Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(java.getInputStream().readAllBytes(), Charset.defaultCharset());
      List<String> answer =
          output
              .lines()
              .filter(line -> line.startsWith(MARK))
              .map(line -> line.substring(MARK.length()))
              .toList();
      if (java.waitFor() != 0 || answer.isEmpty()) {
        throw didNotStart(firstLines(output, 2));
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the start of a JVM's output as one line; a crash explains itself there. */
  public static String firstLines(String output, int most) {
    return output
        .lines()
        .map(line -> line.replace("#", "").strip())
        .filter(line -> !line.isEmpty() && !JvmEnvironment.isNotice(line))
        .limit(most)
        .collect(Collectors.joining(" "));
  }

  public static BadInputException didNotStart(String said) {
    List<String> suspects = new ArrayList<>(List.of("--jvm-flag"));
    suspects.addAll(JvmEnvironment.variablesSet());
    return new BadInputException(
        "a JVM for measuring did not start ("
            + said
            + "); check "
            + String.join(" and ", suspects));
  }
}
