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
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.imports.tools.ToolImport.Figures;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/**
 * Reads hyperfine's {@code --export-json} and {@code --export-csv}. A command is a subject, and its
 * time is that of a whole job.
 */
public final class Hyperfine {
  private static final Quantity SECONDS = Quantity.time(Quantity.Meaning.JOB_TIME, "s");
  private static final List<String> COLUMNS =
      List.of("command", "mean", "stddev", "median", "user", "system");
  private static final String PARAMETER = "parameter";

  /** The names under which people scan threads, and sizes too. */
  private static final Pattern VAGUE = Pattern.compile("(?i)[a-z]|num|count|" + PARAMETER);

  private record CommandResult(
      String where, BenchmarkCase run, List<Double> times, double deviation, boolean failed) {}

  private Hyperfine() {}

  public static Optional<Imported> readJson(InputFile file) {
    List<JsonNode> nodes = file.jsonElements("results");
    if (nodes.stream().noneMatch(node -> node.has("command"))) {
      return Optional.empty();
    }
    List<CommandResult> results = new ArrayList<>();
    for (JsonNode node : nodes) {
      String command = node.path("command").asText("");
      SortedMap<String, String> parameters = ToolImport.parameters(node.path("parameters"));
      if (node.hasNonNull(PARAMETER)) {
        parameters.put(PARAMETER, node.path(PARAMETER).asText());
      }
      Stream<JsonNode> times =
          node.path("times").isEmpty()
              ? Stream.of(node.path("mean"))
              : node.path("times").valueStream();
      results.add(
          new CommandResult(
              ToolImport.resultCalled(results.size(), command),
              new BenchmarkCase(command, parameters, BenchmarkCase.UNSTATED),
              times.map(time -> time.asDouble(Double.NaN)).toList(),
              node.path("stddev").asDouble(Double.NaN),
              node.path("exit_codes").valueStream().anyMatch(code -> code.asInt(1) != 0)));
    }
    return Optional.of(dataset(file, "hyperfine's JSON", results, file.notes()));
  }

  public static Optional<Imported> readCsv(InputFile file, CsvTable written) {
    // A user who names a column other than the mean gets what they ask for, from CsvImport.
    boolean byMean =
        Stream.of(Role.TIME, Role.LATENCY)
            .flatMap(role -> file.options().named(role).stream())
            .allMatch("mean"::equalsIgnoreCase);
    return Optional.of(written)
        .filter(table -> byMean && COLUMNS.stream().allMatch(name -> table.indexOf(name) >= 0))
        .map(table -> results(file, table));
  }

  private static Imported results(InputFile file, CsvTable table) {
    int command = table.indexOf("command");
    int mean = table.indexOf("mean");
    int deviation = table.indexOf("stddev");
    DecimalMark mark = DecimalMark.of(file, table, List.of(mean));
    Map<Integer, String> parameterColumns =
        table.otherColumns(
            "(?i)" + String.join("|", COLUMNS) + "|min|max|relative.*",
            "(?i)^parameter[_ -]?(?=.)");
    Notes notes = file.notes();
    List<CommandResult> results =
        table.alignedRows(notes).stream()
            .map(
                row ->
                    new CommandResult(
                        String.valueOf(row.line()),
                        new BenchmarkCase(
                            row.cell(command),
                            row.parameters(parameterColumns),
                            BenchmarkCase.UNSTATED),
                        List.of(mark.parse(row.cell(mean))),
                        mark.parse(row.cell(deviation)),
                        false))
            .toList();
    return dataset(file, "hyperfine's CSV", results, notes);
  }

  private static Imported dataset(
      InputFile file, String format, List<CommandResult> results, Notes notes) {
    List<BenchmarkCase> cases = results.stream().map(CommandResult::run).toList();
    CaseRoles roles = new CaseRoles(file.path().toString(), cases, file.options());
    requireNoVagueScan(file, cases, roles);
    roles.explain(cases, Set.copyOf(COLUMNS), notes);
    boolean allFailed = results.stream().allMatch(CommandResult::failed);
    ToolImport tool = new ToolImport(file.path().toString(), file.options().cores(), notes);
    for (CommandResult result : results) {
      if (result.failed() && !allFailed) {
        notes.leaveOut(result.where(), "the command failed");
        continue;
      }
      if (result.failed()) {
        notes.add("Every command ended with an error code, so these may be the times of failures.");
      }
      Place place = roles.place(result.run());
      Uncertainty error =
          Uncertainty.ofDeviation(result.deviation() / result.times().getFirst(), Double.NaN);
      if (error != null && result.times().size() == 1) {
        notes.add(
            "Intervals come from 'stddev'. With no count of runs it stands for the standard error,"
                + " which is cautious from four runs up.");
      }
      String subject =
          Stream.concat(
                  Stream.of(place.name()),
                  place.subject().stream().filter(value -> !place.name().contains(value)))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      tool.add(
          result.where(),
          place,
          place.settings().isEmpty() ? "hyperfine" : String.join(", ", place.settings()),
          subject.isEmpty() ? "command" : subject,
          Figures.of("mean", SECONDS, result.times(), 1, error));
    }
    return tool.finish(format, Map.of(Imported.Fact.TOOL, "hyperfine"));
  }

  private static void requireNoVagueScan(
      InputFile file, List<BenchmarkCase> cases, CaseRoles roles) {
    if (!file.options().columns().isEmpty() || roles.hasThreadParameter()) {
      return;
    }
    for (BenchmarkCase one : cases) {
      one.parameters()
          .forEach(
              (name, value) -> {
                if ((VAGUE.matcher(name).matches() && value.matches("\\d+"))
                    || CaseRoles.parameterInName(one).filter(name::equals).isPresent()) {
                  throw new BadInputException(
                      "%s: the parameter %s does not say what it is; pass %s if it is the threads, or %s if it is a size or another setting"
                          .formatted(
                              file.path(),
                              Names.quote(name),
                              file.options().advice(Role.THREADS, name),
                              file.options().advice(Role.SCENARIO, name)));
                }
              });
    }
  }
}
