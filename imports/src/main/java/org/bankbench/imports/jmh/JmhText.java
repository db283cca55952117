package org.bankbench.imports.jmh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.ThreadsInNames;
import org.bankbench.imports.tools.BenchmarkCase;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the table that JMH prints, alone or at the end of its log. The table does not give the
 * threads or the JVM, but the log does.
 */
public final class JmhText {
  static final Pattern MODE = Pattern.compile("(?i)thrpt|avgt|sample|ss");

  /** Whatever stands before "Benchmark" is a build tool's or a comment's, and leads every row. */
  private static final Pattern HEADER =
      Pattern.compile(
          "(.{0,40}?)Benchmark((?:\\s++\\([^()\\s]++\\))*+)\\s++Mode\\s++((?:(?:Thr|Cnt|Count|Samples|Sec)\\s++)*+)(?:Score|Mean)\\s.*Units?\\s*");

  private static final Pattern PARAMETER = Pattern.compile("\\(([^()\\s]++)\\)");
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?([eE][-+]?\\d+)?|NaN");
  private static final Pattern COLOUR = Pattern.compile("\u001B\\[[0-9;]*m");

  /** {@code counts} are the headers between the mode and the score, in lower case. */
  private record Layout(String prefix, List<MatchResult> parameters, List<String> counts) {}

  /** The numbers of a row; {@code NaN} for those that it lacks. */
  private record Numbers(double threads, double samples, double score, double error) {}

  private final OptionalInt statedByFileName;
  private final Notes notes = new Notes();
  private final List<JmhResult> results = new ArrayList<>();
  private final JmhLog log = new JmhLog();
  private @Nullable Layout layout;
  private int tables;

  private JmhText(InputFile file) {
    statedByFileName = ThreadsInNames.statedIn(String.valueOf(file.path().getFileName()));
  }

  public static Optional<JmhFile> read(InputFile file) {
    if (!file.text().contains("Benchmark")) {
      return Optional.empty();
    }
    JmhText reader = new JmhText(file);
    Iterator<String> lines = file.text().lines().iterator();
    for (long number = 1; lines.hasNext(); number++) {
      reader.readLine(number, lines.next());
    }
    if (reader.tables > 0) {
      return Optional.of(
          new JmhFile(
              file.path(),
              "JMH's text table",
              reader.log.version(),
              true,
              file.withinLimit(reader.results),
              reader.notes));
    }
    if (reader.log.announcedABenchmark()) {
      throw new BadInputException(
          file.path() + " is a log of JMH with no table of results; run the benchmark to its end");
    }
    return Optional.empty();
  }

  private void readLine(long number, String raw) {
    String line =
        (raw.indexOf('\u001B') < 0 ? raw : COLOUR.matcher(raw).replaceAll(""))
            .replace('\u00A0', ' ');
    Matcher header = HEADER.matcher(line);
    if (line.contains("Benchmark") && header.matches()) {
      tables++;
      layout =
          new Layout(
              header.group(1).strip(),
              PARAMETER.matcher(line).region(header.start(2), header.end(2)).results().toList(),
              words(header.group(3).toLowerCase(Locale.ROOT).replaceFirst("count|samples", "cnt")));
    } else if (log.read(line)) {
      layout = null;
    } else if (layout != null) {
      readRow(number, line, layout);
    }
  }

  private void readRow(long number, String line, Layout layout) {
    int start =
        line.stripLeading().startsWith(layout.prefix())
            ? line.indexOf(layout.prefix()) + layout.prefix().length()
            : 0;
    List<MatchResult> cells = WORD.matcher(line).region(start, line.length()).results().toList();
    int mode = cells.size() - 2;
    while (mode > 0 && !MODE.matcher(cells.get(mode).group()).matches()) {
      mode--;
    }
    if (mode < 1) {
      if (!cells.isEmpty() && cells.getLast().group().matches("ops/\\w+|\\w+/op")) {
        notes.leaveOut(number, "it lacks a mode such as thrpt");
      }
      return;
    }
    Optional<SortedMap<String, String>> parameters =
        parameters(line, cells.subList(0, mode), layout);
    if (parameters.isEmpty()) {
      notes.leaveOut(number, "its parameters do not line up with the header");
      return;
    }
    Numbers numbers =
        numbers(line.substring(cells.get(mode).end(), cells.getLast().start()), layout);
    JmhLog.LoggedBenchmark run = log.lookUp(cells.getFirst().group());
    int threads = numbers.threads() >= 1 ? (int) numbers.threads() : run.threads();
    new JmhResult(
            String.valueOf(number),
            String.valueOf(tables),
            new BenchmarkCase(
                run.name(),
                parameters.get(),
                threads == BenchmarkCase.UNSTATED ? threadsInFileName() : threads),
            cells.get(mode).group().toLowerCase(Locale.ROOT),
            run.setup(),
            new JmhScore(
                cells.getLast().group(),
                List.of(numbers.score()),
                numbers.error(),
                numbers.samples()),
            new LinkedHashMap<>(),
            run.group())
        .addAsRowTo(results);
  }

  /** Reads "5 10.2 ± 0.3". Another code page may have turned the ± into any other sign. */
  private static Numbers numbers(String text, Layout layout) {
    List<String> words = words(text.replace("±", " ± "));
    int beforeSign = (int) words.stream().takeWhile(NUMBER.asMatchPredicate()).count();
    // A secondary figure or a single iteration has no counts.
    List<String> columns =
        new ArrayList<>(
            layout.counts().subList(0, Math.clamp(beforeSign - 1L, 0, layout.counts().size())));
    columns.addAll(List.of("score", "error"));
    Map<String, Double> found = new HashMap<>();
    // A score that was rounded away is "≈ 0" or "≈ 10⁻⁴".
    boolean rounded =
        beforeSign < words.size()
            && (words.getLast().equals("0") || !NUMBER.matcher(words.getLast()).matches());
    List<String> numbers =
        rounded ? List.of() : words.stream().filter(NUMBER.asMatchPredicate()).toList();
    for (int i = 0; i < Math.min(columns.size(), numbers.size()); i++) {
      found.put(columns.get(i), Double.parseDouble(numbers.get(i).replace(',', '.')));
    }
    return new Numbers(
        found.getOrDefault("thr", Double.NaN),
        found.getOrDefault("cnt", Double.NaN),
        found.getOrDefault("score", Double.NaN),
        found.getOrDefault("error", Double.NaN));
  }

  /** A value may hold spaces; each ends under the end of its header. */
  private static Optional<SortedMap<String, String>> parameters(
      String line, List<MatchResult> cells, Layout layout) {
    SortedMap<String, String> parameters = new TreeMap<>();
    int next = 1;
    for (MatchResult header : layout.parameters()) {
      int first = next++;
      if (cells.size() > layout.parameters().size() + 1) {
        while (next < cells.size() && cells.get(next).end() <= header.end()) {
          next++;
        }
      }
      if (next > cells.size()) {
        return Optional.empty();
      }
      parameters.put(
          header.group(1), line.substring(cells.get(first).start(), cells.get(next - 1).end()));
    }
    parameters.values().removeIf("N/A"::equals);
    return Optional.of(parameters)
        .filter(
            _ ->
                cells.size() > layout.parameters().size()
                    && (!layout.parameters().isEmpty() || cells.size() == 1));
  }

  private int threadsInFileName() {
    statedByFileName.ifPresent(
        _ ->
            notes.add(
                "JMH's text table does not give the threads, so they were taken from the file's"
                    + " name."));
    return statedByFileName.orElse(BenchmarkCase.UNSTATED);
  }

  private static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }
}
