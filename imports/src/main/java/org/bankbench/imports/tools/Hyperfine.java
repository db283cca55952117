package org.bankbench.imports.tools;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.imports.tools.ToolImport.Figures;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/**
 * Reads {@code --export-json} and {@code --export-csv} of hyperfine 1 and 2. A command is a
 * subject, and its time is that of a whole job.
 */
public final class Hyperfine {
  private static final String WALL_CLOCK = "time_wall_clock";
  private static final List<String> COLUMNS =
      List.of("command", "mean", "stddev", "median", "user", "system");
  private static final String PARAMETER = "parameter";

  /** The names under which people scan threads, and sizes too. */
  private static final Pattern VAGUE = Pattern.compile("(?i)[a-z]|num|count|" + PARAMETER);

  private record Result(
      String where,
      BenchmarkCase run,
      String unit,
      List<Double> times,
      double deviation,
      boolean failed) {}

  private Hyperfine() {}

  public static Optional<Imported> readJson(InputFile file) {
    List<JsonNode> nodes = file.jsonElements("results");
    if (nodes.stream().noneMatch(node -> node.has("command"))) {
      return Optional.empty();
    }
    List<Result> results = new ArrayList<>();
    for (JsonNode node : nodes) {
      String command = node.path("name").asText(node.path("command").asText(""));
      SortedMap<String, String> parameters = ToolImport.parameters(node.path("parameters"));
      if (node.hasNonNull(PARAMETER)) {
        parameters.put(PARAMETER, node.path(PARAMETER).asText());
      }
      // Version 2 has an object for each run, and a summary for each metric.
      List<JsonNode> runs = node.path("measurements").valueStream().toList();
      JsonNode summary = node.has("summary") ? node.path("summary").path(WALL_CLOCK) : node;
      List<Double> times =
          Stream.concat(
                  node.path("times").valueStream(),
                  runs.stream().map(run -> run.path(WALL_CLOCK).path("value")))
              .map(time -> time.asDouble(Double.NaN))
              .toList();
      results.add(
          new Result(
              ToolImport.resultCalled(results.size(), command),
              new BenchmarkCase(command, parameters, BenchmarkCase.UNSTATED),
              summary.path("unit").asText("s"),
              times.isEmpty() ? List.of(summary.path("mean").asDouble(Double.NaN)) : times,
              summary.path("stddev").asDouble(Double.NaN),
              Stream.concat(
                      node.path("exit_codes").valueStream(),
                      runs.stream().map(run -> run.path("exit_code")))
                  .anyMatch(code -> code.asInt(1) != 0)));
    }
    return Optional.of(imported(file, "hyperfine's JSON", results, file.notes()));
  }

  public static Optional<Imported> readCsv(InputFile file, List<CsvTable> tables) {
    Notes notes = file.notes();
    List<Result> results = new ArrayList<>();
    for (CsvTable table : tables) {
      String prefix = table.has("command", WALL_CLOCK + "_mean") ? WALL_CLOCK + "_" : "";
      // A user who names a column other than the mean gets what they ask for, as in any table.
      if ((prefix.isEmpty() && !table.has(COLUMNS.toArray(String[]::new)))
          || !file.options().namesOnly(prefix + "mean", Role.TIME, Role.LATENCY)) {
        return Optional.empty();
      }
      int command = table.indexOf("command");
      int mean = table.indexOf(prefix + "mean");
      int deviation = table.indexOf(prefix + "stddev");
      int unit = table.indexOf(WALL_CLOCK + "_unit");
      DecimalMark mark = DecimalMark.of(file, table, List.of(mean));
      Map<Integer, String> parameters =
          table.otherColumns(
              "(?i)command|name|user|system|relative.*|(.+[_ ])?(unit|mean|stddev|median|min|max)",
              "(?i)^parameter[_ -]?(?=.)");
      for (Row row : table.alignedRows(notes)) {
        results.add(
            new Result(
                String.valueOf(row.line()),
                new BenchmarkCase(
                    row.cell(command), row.parameters(parameters), BenchmarkCase.UNSTATED),
                unit < 0 ? "s" : row.cell(unit),
                List.of(mark.parse(row.cell(mean))),
                mark.parse(row.cell(deviation)),
                false));
      }
    }
    return Optional.of(imported(file, "hyperfine's CSV", results, notes));
  }

  private static Imported imported(
      InputFile file, String format, List<Result> results, Notes notes) {
    List<BenchmarkCase> cases = results.stream().map(Result::run).toList();
    HyperfineScan scan = new HyperfineScan(cases);
    CaseRoles roles =
        new CaseRoles(file.path().toString(), cases, scan.withRepeats(file.options(), notes));
    if (file.options().columns().isEmpty() && !roles.hasThreadParameter()) {
      cases.forEach(one -> requireNoVagueParameter(file, one));
    }
    roles.explain(cases, Set.copyOf(COLUMNS), notes);
    Map<BenchmarkCase, String> commands = scan.commands(roles);
    boolean allFailed = results.stream().allMatch(Result::failed);
    if (allFailed) {
      notes.add("Every command ended with an error code, so these may be the times of failures.");
    }
    ToolImport tool = new ToolImport(file.path().toString(), file.options().cores(), notes);
    for (Result result : results) {
      Optional<String> unit = Rate.timeUnit(result.unit());
      if (unit.isEmpty() || (result.failed() && !allFailed)) {
        notes.leaveOut(
            result.where(), unit.isEmpty() ? "its unit is no time" : "the command failed");
        continue;
      }
      Place place = roles.place(result.run());
      Uncertainty error =
          Uncertainty.ofDeviation(result.deviation() / result.times().getFirst(), Double.NaN);
      if (error != null && result.times().size() == 1) {
        notes.add("Intervals come from 'stddev'" + Uncertainty.WITHOUT_A_COUNT + ".");
      }
      String command = commands.getOrDefault(result.run(), place.name());
      String subject =
          Stream.concat(
                  Stream.of(command),
                  place.subject().stream().filter(one -> !command.contains(one)))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      Quantity time = Quantity.time(Quantity.Meaning.JOB_TIME, unit.get());
      tool.add(
          result.where(),
          place,
          ToolImport.scenario(place.settings(), "hyperfine", ""),
          subject.isEmpty() ? "command" : subject,
          Figures.of("mean", time, result.times(), 1, error));
    }
    return tool.finish(format, Map.of(Imported.Fact.TOOL, "hyperfine"));
  }

  private static void requireNoVagueParameter(InputFile file, BenchmarkCase one) {
    for (String name : one.parameters().keySet()) {
      if ((VAGUE.matcher(name).matches() && one.parameters().getOrDefault(name, "").matches("\\d+"))
          || (!Header.of(name).has(Term.REPEAT)
              && CaseRoles.parameterInName(one).equals(Optional.of(name)))) {
        throw new BadInputException(
            "%s: the parameter %s does not say what it is; pass %s if it is the threads, or %s if it is a size or another setting"
                .formatted(
                    file.path(),
                    Names.quote(name),
                    file.options().advice(Role.THREADS, name),
                    file.options().advice(Role.SCENARIO, name)));
      }
    }
  }
}
