package org.bankbench.imports.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Measurement;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.imports.tools.ToolImport.Figures;
import org.bankbench.toolkit.BadInputException;

/**
 * Reads the JSON of Google Benchmark. A family is a subject, and its arguments are the scenario.
 *
 * <p>What its figures mean with several threads depends on the library's version. Before 1.9.0,
 * {@code real_time} is the elapsed time over the iterations of all threads; since then it is each
 * thread's own (google/benchmark, pull request 1836). That change also made rates those of one
 * thread, until 1.9.5 (pull request 2081). In every version a rate is for a second of CPU time,
 * unless the benchmark asks for real or manual time.
 */
public final class GoogleBenchmark {
  private static final Pattern VERSION =
      Pattern.compile("v?([1-9]\\d{0,2})\\.(\\d{1,3})\\.(\\d{1,3})");
  private static final int TIME_PER_THREAD_SINCE = 1_009_000;
  private static final int TOTAL_RATE_AGAIN_SINCE = 1_009_005;

  private static final Pattern AGGREGATE = Pattern.compile("_(mean|median|stddev|cv|BigO|RMS)$");
  private static final Pattern ARGUMENT = Pattern.compile("(?:([^:]+):)?(-?\\d+[kMG]?)");
  private static final Pattern EFFORT =
      Pattern.compile("(min_time|min_warmup_time|iterations|repeats):.*");
  private static final Set<String> CLOCKS = Set.of("real_time", "manual_time", "process_time");
  private static final String ITEMS = "items_per_second";
  private static final String BYTES = "bytes_per_second";
  private static final String REAL_TIME = "real_time";

  private record GoogleResult(String where, JsonNode node, BenchmarkCase run, String clocks) {}

  private final Notes notes;
  private final int version;
  private final boolean timeIsPerThread;
  private final Map<String, JsonNode> deviations = new HashMap<>();

  private GoogleBenchmark(JsonNode context, List<JsonNode> nodes, Notes notes) {
    this.notes = notes;
    Matcher stated = VERSION.matcher(context.path("library_version").asText(""));
    version =
        stated.lookingAt()
            ? IntStream.rangeClosed(1, 3)
                .map(i -> Integer.parseInt(stated.group(i)))
                .reduce(0, (sum, part) -> 1_000 * sum + part)
            : 0;
    // The library first stated its version shortly before 1.9.0. Some builds state v0.0.0; there,
    // a thread that seems to use more CPU time than real time shows the older meaning.
    timeIsPerThread =
        version > 0
            ? version >= TIME_PER_THREAD_SINCE
            : context.has("library_version")
                && nodes.stream().noneMatch(GoogleBenchmark::showsSharedTime);
    nodes.stream()
        .filter(node -> aggregate(node).equals("stddev"))
        .forEach(node -> deviations.put(runName(node), node));
  }

  public static Optional<Imported> read(InputFile file) {
    List<JsonNode> nodes = file.jsonElements("benchmarks");
    if (nodes.stream()
        .noneMatch(node -> Stream.of("run_type", REAL_TIME, ITEMS).anyMatch(node::has))) {
      return Optional.empty();
    }
    if (file.json().stream()
            .map(value -> machine(value.path("context")) + value.at("/context/library_version"))
            .distinct()
            .count()
        > 1) {
      throw new BadInputException(
          file.path()
              + " holds results of different machines or versions of Google Benchmark; give each a"
              + " file of its own");
    }
    JsonNode context = file.json().getFirst().path("context");
    return Optional.of(
        new GoogleBenchmark(context, nodes, file.notes()).dataset(file, context, nodes));
  }

  private Imported dataset(InputFile file, JsonNode context, List<JsonNode> nodes) {
    List<GoogleResult> results = results(nodes);
    List<BenchmarkCase> cases = results.stream().map(GoogleResult::run).toList();
    CaseRoles roles = new CaseRoles(file.path().toString(), cases, file.options());
    roles.explain(cases, Set.of("threads", "name", ITEMS, BYTES, REAL_TIME), notes);
    Map<String, Set<String>> clocks =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.run().name(),
                    Collectors.mapping(GoogleResult::clocks, Collectors.toSet())));
    int cores =
        file.options().cores() > 0
            ? file.options().cores()
            : Math.max(0, context.path("num_cpus").asInt(0));
    ToolImport tool = new ToolImport(file.path().toString(), cores, notes);
    for (GoogleResult result : results) {
      Place place = roles.place(result.run());
      Figures figures = figures(result, !file.options().named(Role.TIME).isEmpty());
      String clock =
          clocks.getOrDefault(result.run().name(), Set.of()).size() > 1 ? result.clocks() : "";
      String scenario = ToolImport.scenario(place.settings(), "Google Benchmark", figures.field());
      String subject =
          String.join(
              "/",
              Stream.concat(Stream.of(place.name() + clock), place.subject().stream()).toList());
      tool.add(result.where(), place, scenario, subject, figures);
    }
    return tool.finish("Google Benchmark's JSON", Map.of(Imported.Fact.MACHINE, machine(context)));
  }

  /** Returns the single repetitions or, where the file has only their aggregates, the mean. */
  private List<GoogleResult> results(List<JsonNode> nodes) {
    Set<String> repeated =
        nodes.stream()
            .filter(node -> aggregate(node).isEmpty())
            .map(GoogleBenchmark::runName)
            .collect(Collectors.toSet());
    List<GoogleResult> results = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      JsonNode node = nodes.get(i);
      String where = ToolImport.resultCalled(i, runName(node));
      if (node.path("error_occurred").asBoolean() || node.path("skipped").asBoolean()) {
        notes.leaveOut(where, "the benchmark failed or was skipped");
      } else if (aggregate(node).isEmpty()
          || (aggregate(node).equals("mean") && !repeated.contains(runName(node)))) {
        results.add(result(where, node));
      }
    }
    return results;
  }

  /** Takes apart a name such as BM_push/size:64/real_time/threads:4. */
  private static GoogleResult result(String where, JsonNode node) {
    StringJoiner family = new StringJoiner("/");
    StringBuilder clocks = new StringBuilder();
    SortedMap<String, String> parameters = new TreeMap<>();
    int named = 1;
    for (String part : runName(node).split("/", -1)) {
      Matcher argument = ARGUMENT.matcher(part);
      if (CLOCKS.contains(part)) {
        clocks.append('/').append(part);
      } else if (!node.has("threads") && part.matches("threads:\\d{1,8}")) {
        named = Integer.parseInt(part.substring("threads:".length()));
      } else if (!EFFORT.matcher(part).matches()) {
        if (argument.matches()) {
          parameters.putIfAbsent(
              argument.group(1) == null ? "arg" + parameters.size() : argument.group(1),
              argument.group(2));
        } else {
          family.add(part);
        }
      }
    }
    return new GoogleResult(
        where,
        node,
        new BenchmarkCase(
            family.toString(), parameters, Math.max(1, node.path("threads").asInt(named))),
        clocks.toString());
  }

  private Figures figures(GoogleResult result, boolean byTime) {
    JsonNode node = result.node();
    int threads = result.run().threads();
    String field =
        Stream.of(ITEMS, BYTES)
            .filter(rate -> !byTime && node.has(rate))
            .findFirst()
            .orElse(REAL_TIME);
    double value = node.path(field).asDouble(Double.NaN);
    JsonNode deviation = deviations.getOrDefault(runName(node), MissingNode.getInstance());
    Uncertainty error =
        Uncertainty.ofDeviation(
            deviation.path(field).asDouble(Double.NaN) / value,
            node.path("repetitions").asDouble(Double.NaN));
    if (field.equals(REAL_TIME)) {
      Quantity time =
          Quantity.time(
              Quantity.Meaning.OPERATION_TIME,
              Rate.timeUnit(node.path("time_unit").asText("ns")).orElse("ns"));
      if (threads > 1) {
        notes.add(
            timeIsPerThread
                ? "Since Google Benchmark 1.9.0, real_time is each thread's own. One caveat: the"
                    + " conversion holds only if the threads are alike."
                : "The file seems to be from Google Benchmark before 1.9.0, whose real_time already"
                    + " covers all threads.");
      }
      return Figures.of(
          field,
          timeIsPerThread ? time : time.as(Quantity.Meaning.JOB_TIME),
          List.of(value),
          threads,
          error);
    }
    Quantity rate = Quantity.rate(field.equals(ITEMS) ? Quantity.OPS_PER_SECOND : "bytes/s");
    return Figures.of(field, rate, List.of(value * toAllThreadsInRealTime(result)), threads, error);
  }

  private double toAllThreadsInRealTime(GoogleResult result) {
    int threads = result.run().threads();
    double factor = 1;
    if (threads > 1 && timeIsPerThread && version < TOTAL_RATE_AGAIN_SINCE) {
      factor = threads;
      notes.add(
          "Google Benchmark 1.9.0 to 1.9.4 gives the rate of one thread, so it was multiplied by"
              + " the threads."
              + (version == 0
                  ? " One caveat: this file states no usable version, and from 1.9.5 that would be"
                      + " wrong; --columns time=real_time is safe."
                  : ""));
    }
    double cpuShare =
        result.node().path("cpu_time").asDouble() / result.node().path(REAL_TIME).asDouble();
    if (!result.clocks().contains(REAL_TIME)
        && !result.clocks().contains("manual_time")
        && Measurement.isUsable(cpuShare)) {
      factor *= cpuShare;
      notes.add(
          "Without UseRealTime(), a rate is for a second of CPU time; it was multiplied by cpu_time"
              + " / real_time, to be for a second of real time.");
    }
    return factor;
  }

  private static boolean showsSharedTime(JsonNode node) {
    return node.path("threads").asInt() > 1
        && aggregate(node).matches("|mean")
        && !runName(node).matches(".*/(process|manual)_time.*")
        && node.path("cpu_time").asDouble() > 1.2 * node.path(REAL_TIME).asDouble();
  }

  /** Returns which statistic of the repetitions a result is; empty for a repetition itself. */
  private static String aggregate(JsonNode node) {
    if (node.has("run_type")) {
      return node.path("run_type").asText().equals("aggregate")
          ? node.path("aggregate_name").asText(suffix(node))
          : "";
    }
    return suffix(node);
  }

  private static String suffix(JsonNode node) {
    Matcher suffix = AGGREGATE.matcher(node.path("name").asText(""));
    return suffix.find() ? suffix.group(1) : "";
  }

  private static String runName(JsonNode node) {
    String name = node.path("name").asText("");
    return node.path("run_name")
        .asText(aggregate(node).isEmpty() ? name : AGGREGATE.matcher(name).replaceFirst(""));
  }

  private static String machine(JsonNode context) {
    String host = context.path("host_name").asText("unnamed");
    int cpus = context.path("num_cpus").asInt();
    return cpus == 0 ? host : host + ", " + cpus + (cpus == 1 ? " CPU" : " CPUs");
  }
}
