package org.bankbench.imports.jmh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.tools.BenchmarkCase;
import org.bankbench.imports.tools.CaseRoles;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.imports.tools.ToolImport;
import org.bankbench.imports.tools.ToolImport.Figures;
import org.bankbench.toolkit.Names;

/**
 * Turns JMH's results into datasets. A method is a subject and its parameters are the scenario,
 * unless a parameter names the subject or the threads. Files that are read together are named
 * together, so that one name means one benchmark in all of them.
 */
public final class JmhImport {
  static final String SCORE = "score";

  private static final Set<String> COLUMNS =
      Set.of("Benchmark", "Mode", "Threads", "Score", "Unit");
  private static final Map<String, String> MODES =
      Map.of("avgt", "average time", "sample", "sampled time", "ss", "single shot");

  private final ImportOptions options;
  private final List<JmhFile> files;
  private final CaseRoles roles;
  private final int nameParts;
  private final Map<String, Optional<Rate>> units = new HashMap<>();

  public JmhImport(List<JmhFile> read, ImportOptions options) {
    for (JmhFile file : read) {
      if (file.results().isEmpty()) {
        throw file.notes().nothingUsable(file.path().toString());
      }
    }
    this.options = options;
    files =
        JmhNames.completed(read).stream()
            .map(file -> JmhJoin.withTablesApart(file, options))
            .toList();
    List<BenchmarkCase> cases =
        files.stream().flatMap(file -> file.results().stream()).map(JmhResult::run).toList();
    roles = new CaseRoles(sourceOf(files), cases, options);
    nameParts =
        JmhNames.partsNeeded(
            cases.stream().map(one -> roles.place(one).name()).collect(Collectors.toSet()));
  }

  /** Returns each dataset under the path of its first file. */
  public Map<Path, Imported> datasets(boolean join) {
    List<List<JmhFile>> groups =
        join && files.size() > 1
            ? JmhJoin.groups(files, roles)
            : files.stream().map(List::of).toList();
    Map<Path, Imported> datasets = new HashMap<>();
    groups.forEach(group -> datasets.put(group.getFirst().path(), dataset(group)));
    return datasets;
  }

  private Imported dataset(List<JmhFile> group) {
    Notes notes = new Notes();
    List<JmhResult> results = new ArrayList<>();
    for (JmhFile file : group) {
      notes.addAll(file.notes());
      results.addAll(file.results());
    }
    if (group.size() > 1) {
      notes.add(
          "%d files that differ in thread count were joined into one curve: %s.%s"
              .formatted(
                  group.size(),
                  Notes.quoted(
                      group.stream()
                          .map(file -> String.valueOf(file.path().getFileName()))
                          .toList()),
                  results.stream().allMatch(result -> result.setup().namesNoJvm())
                      ? " They do not name their JVM, so check that it was the same."
                      : ""));
    }
    roles.explain(results.stream().map(JmhResult::run).toList(), COLUMNS, notes);
    Map<String, Map<JmhSetup, String>> setups = setupNames(results, notes);
    ToolImport tool = new ToolImport(sourceOf(group), options.cores(), notes);
    for (JmhResult result : results) {
      Place place = roles.place(result.run());
      String setup = setups.getOrDefault(curve(result), Map.of()).get(result.setup());
      add(tool, notes, result, place, setup == null ? "" : " (" + setup + ")");
    }
    return tool.finish(
        group.stream().map(JmhFile::format).distinct().collect(Collectors.joining(" and ")),
        facts(group, results));
  }

  /** Names the set-ups of each curve that has several. */
  private Map<String, Map<JmhSetup, String>> setupNames(List<JmhResult> results, Notes notes) {
    Map<String, Set<JmhSetup>> byCurve =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    this::curve,
                    Collectors.mapping(
                        JmhResult::setup, Collectors.toCollection(LinkedHashSet::new))));
    Map<String, Map<JmhSetup, String>> names = new HashMap<>();
    byCurve.forEach(
        (curve, setups) -> {
          if (setups.size() > 1) {
            names.put(curve, JmhSetup.namesOf(setups));
          }
        });
    if (!names.isEmpty()) {
      notes.add(
          "Results of one benchmark from different JVMs, flags or batch sizes were kept apart, and named"
              + " by what differs.");
    } else if (results.stream().map(one -> one.setup().ofOneCall()).distinct().count() > 1) {
      notes.add("The benchmarks did not all run with the same JVM and flags.");
    }
    return names;
  }

  private String curve(JmhResult result) {
    Place place = roles.place(result.run());
    return place.name() + place.subject();
  }

  private void add(ToolImport tool, Notes notes, JmhResult result, Place place, String setup) {
    JmhScore score = result.primary();
    Optional<Rate> unit = units.computeIfAbsent(score.unit(), Rate::in);
    if (unit.isEmpty()) {
      notes.leaveOut(
          result.where(),
          "its unit "
              + Names.quote(score.unit())
              + " is neither a rate nor a time for each operation");
      return;
    }
    Quantity quantity = Quantity.of(unit.get()).inBatchesOf(result.setup().batch());
    String method = JmhNames.tail(place.name(), nameParts);
    String subject = place.subject().isEmpty() ? method : String.join(", ", place.subject());
    List<String> scenario =
        new ArrayList<>(place.subject().isEmpty() ? List.of() : List.of(method));
    scenario.addAll(place.settings());
    String mode = quantity.isTime() ? MODES.getOrDefault(result.mode(), "time") : "";
    String name = ToolImport.scenario(scenario, "JMH", mode);
    Optional<JmhGroup> group = quantity.isTime() ? JmhGroup.of(result) : Optional.empty();
    Optional<Figures> total = group.flatMap(found -> found.total(quantity, place.clients()));
    if (group.isPresent() && total.isEmpty()) {
      // One thread's rate makes no scaling curve, so each thread count is a scenario.
      notes.add(
          "The methods of a group take different times, and only the '# Threads:' line of JMH's log"
              + " says how many threads ran each; each method is shown with the rate of one of its threads.");
      String own = name + ", one thread of " + (place.clients() > 1 ? place.clients() : "a group");
      group
          .get()
          .methods()
          .forEach(
              (member, time) ->
                  tool.add(
                      result.where(),
                      place,
                      own,
                      subject + ":" + member + setup,
                      figures(time, quantity, 1)));
      return;
    }
    explain(notes, result, place, quantity, total.isPresent());
    // A time that no threads multiply is that of a job, which a pool may share.
    Quantity shown =
        quantity.isTime() && place.clients() < place.threads() && place.clients() == 1
            ? quantity.as(Quantity.Meaning.JOB_TIME)
            : quantity;
    tool.add(
        result.where(),
        place,
        name,
        subject + setup,
        total.orElseGet(() -> figures(score, shown, place.clients())));
  }

  private void explain(
      Notes notes, JmhResult result, Place place, Quantity quantity, boolean byMethods) {
    if (byMethods) {
      notes.add(
          "The methods of a group take different times, so its throughput is the sum of theirs.");
    } else if (quantity.isTime() && place.clients() > 1) {
      notes.add(
          "One caveat: JMH's threads divided by the time is the throughput only if the threads are"
              + " alike."
              + (result.run().threads() == BenchmarkCase.UNSTATED
                  ? " If the count in a name is a pool's, and not JMH's, pass "
                      + options.advice(Role.TIME, "Score")
                      + " instead."
                  : ""));
    }
    if (result.setup().batch() > 1) {
      notes.add("JMH counted a batch of calls as one operation; here each call is one.");
    } else if (result.mode().equals("ss") && result.setup().namesNoJvm()) {
      notes.add(
          "One caveat: only JMH's JSON and log give the batch size, so it was taken to be 1.");
    }
    if (!byMethods && !result.secondary().isEmpty()) {
      notes.add("JMH's secondary results were left out.");
    }
    if (result.primary().forks().size() == 1 && result.primary().statedError() != null) {
      notes.add(
          "Where forks are not listed or there is only one, intervals come from JMH's own error."
              + " That treats iterations as independent, so it may be too narrow.");
    }
  }

  private static Figures figures(JmhScore score, Quantity quantity, int clients) {
    return Figures.of(SCORE, quantity, score.forks(), clients, score.statedError());
  }

  private static Map<Imported.Fact, String> facts(List<JmhFile> group, List<JmhResult> results) {
    Map<Imported.Fact, String> facts = new LinkedHashMap<>();
    List<JmhSetup> setups = results.stream().map(JmhResult::setup).distinct().toList();
    if (!setups.stream().allMatch(JmhSetup::namesNoJvm)) {
      facts.put(
          Imported.Fact.JVM,
          distinct(setups, setup -> setup.jvm().isEmpty() ? "unknown" : setup.jvm()));
      facts.put(
          Imported.Fact.JVM_FLAGS,
          distinct(
              setups, setup -> setup.flags().isEmpty() ? "none" : String.join(" ", setup.flags())));
    }
    facts.put(Imported.Fact.TOOL, ("JMH " + group.getFirst().version()).strip());
    return facts;
  }

  private static String distinct(List<JmhSetup> setups, Function<JmhSetup, String> part) {
    return setups.stream().map(part).distinct().sorted().collect(Collectors.joining("; "));
  }

  private static String sourceOf(List<JmhFile> group) {
    return group.stream().map(file -> file.path().toString()).collect(Collectors.joining(" + "));
  }
}
