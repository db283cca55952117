package org.bankbench.imports.jmh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.imports.tools.BenchmarkCase;

/** What JMH's log says above its table: each benchmark's full name, threads, batch and JVM. */
final class JmhLog {
  private static final Pattern LINE =
      Pattern.compile(
          "# (Threads|Measurement|Benchmark|VM version|VM invoker|VM options|JMH version): (.*)");
  private static final Pattern THREADS = Pattern.compile("^(\\d{1,8})");
  private static final Pattern GROUPS = Pattern.compile("\\((\\d{1,4}) groups?;");
  private static final Pattern GROUP_METHOD = Pattern.compile("(\\d{1,4})x \"([^\"]+)\"");
  private static final Pattern BATCH = Pattern.compile("\\b([1-9]\\d{0,8}) calls per op");

  /** {@code group} has the threads that ran each method of a group. */
  record LoggedBenchmark(String name, int threads, JmhSetup setup, Map<String, Integer> group) {}

  private final Map<String, String> values = new HashMap<>();

  /** By class and method, and then by full name. */
  private final Map<String, Map<String, LoggedBenchmark>> entries = new HashMap<>();

  private LoggedBenchmark latest =
      new LoggedBenchmark("", BenchmarkCase.UNSTATED, JmhSetup.UNSTATED, Map.of());

  /** Takes in a line, and says whether it was one of the log's. */
  boolean read(String line) {
    Matcher match = LINE.matcher(line);
    if (!match.find()) {
      return false;
    }
    String value = match.group(2).strip();
    values.put(match.group(1), value);
    latest = current(value);
    if (match.group(1).equals("Benchmark")) {
      entries.computeIfAbsent(JmhNames.tail(value, 2), _ -> new HashMap<>()).put(value, latest);
    }
    return true;
  }

  boolean announcedABenchmark() {
    return !entries.isEmpty();
  }

  String version() {
    return values.getOrDefault("JMH version", "");
  }

  /** Returns the entry for a name in the table; failing that, what the log last said. */
  LoggedBenchmark lookUp(String name) {
    return entries.getOrDefault(JmhNames.tail(name, 2), Map.of()).values().stream()
        .filter(entry -> JmhNames.abbreviates(name, entry.name()))
        .findFirst()
        .orElseGet(
            () -> new LoggedBenchmark(name, latest.threads(), latest.setup(), latest.group()));
  }

  private LoggedBenchmark current(String name) {
    Map<String, Integer> group = new HashMap<>();
    int groups = number("Threads", GROUPS, 1);
    GROUP_METHOD
        .matcher(values.getOrDefault("Threads", ""))
        .results()
        .forEach(method -> group.put(method.group(2), groups * Integer.parseInt(method.group(1))));
    String options = values.getOrDefault("VM options", "<none>");
    // This spells the JVM as the JSON does.
    String jvm =
        values.getOrDefault("VM version", "").replaceFirst("^JDK [^,]*, ", "").replace(", ", " ");
    return new LoggedBenchmark(
        name,
        number("Threads", THREADS, BenchmarkCase.UNSTATED),
        new JmhSetup(
            jvm,
            values.getOrDefault("VM invoker", ""),
            options.equals("<none>") ? List.of() : List.of(options.split(" +", -1)),
            number("Measurement", BATCH, 1)),
        group);
  }

  private int number(String line, Pattern pattern, int otherwise) {
    Matcher match = pattern.matcher(values.getOrDefault(line, ""));
    return match.find() ? Integer.parseInt(match.group(1)) : otherwise;
  }
}
