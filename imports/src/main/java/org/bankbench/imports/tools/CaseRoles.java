package org.bankbench.imports.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Status;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.names.ThreadsInNames;
import org.bankbench.imports.names.ThreadsInNames.Evidence;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/**
 * Says which parts of a tool's cases are the threads, the subject and the scenario. The thread
 * count may be the tool's own, a parameter, or part of the name.
 */
public final class CaseRoles {
  private static final String STATUS = "status";
  private static final Pattern COUNT = Pattern.compile("(0*[1-9][0-9]{0,7})(?:[.,]0)?");

  /**
   * The place of one case in a report.
   *
   * @param name the case's name, less any thread count
   * @param subject the values of the parameters that name a subject
   * @param settings the other parameters, as name=value
   * @param threads 0 if the parameter that should give them is no count
   * @param threadsFrom says where the count came from; empty if 1 was assumed
   * @param clients the threads that each waited for their own operations; a pool that works on one
   *     operation does not count
   * @param status as the parameter of that name gives it in our own {@code jmh-result.json}
   */
  public record Place(
      String name,
      List<String> subject,
      List<String> settings,
      int threads,
      String threadsFrom,
      int clients,
      Status status) {}

  private final ImportOptions options;
  private final Map<String, Header> headers = new HashMap<>();
  private final Map<String, String> threadParameters = new HashMap<>();
  private final Set<String> namesWithVaryingClients = new HashSet<>();
  private final Map<String, Role> parameterRoles = new HashMap<>();
  private final IdentityHashMap<BenchmarkCase, Place> places = new IdentityHashMap<>();
  private final ThreadsInNames names = new ThreadsInNames();

  /** Takes all cases that are to be named alike, which may be those of several files. */
  public CaseRoles(String source, List<BenchmarkCase> cases, ImportOptions options) {
    this.options = options;
    cases.stream()
        .collect(Collectors.groupingBy(BenchmarkCase::name))
        .forEach(
            (name, own) -> {
              threadParameter(source, own).ifPresent(key -> threadParameters.put(name, key));
              if (!onlyLabels(own, threadParameters.getOrDefault(name, ""))
                  && own.stream().map(BenchmarkCase::threads).distinct().count() > 1) {
                namesWithVaryingClients.add(name);
              }
            });
    for (BenchmarkCase one : cases) {
      String parameter = threadValue(one);
      if (parameter != null) {
        names.addMeasured(one.name(), count(parameter));
      } else if (parameterInName(one).isPresent()) {
        names.addMeasured(one.name(), Math.max(1, one.threads()));
      } else {
        Evidence enough =
            one.threads() == BenchmarkCase.UNSTATED
                ? Evidence.LETTER
                : one.threads() == 1 ? Evidence.WORD : Evidence.NONE;
        names.add(one.name(), Math.max(1, one.threads()), enough);
      }
    }
  }

  /** Returns the parameter whose value stands in the name where a thread count would. */
  static Optional<String> parameterInName(BenchmarkCase one) {
    if (one.threads() != BenchmarkCase.UNSTATED || one.parameters().isEmpty()) {
      return Optional.empty();
    }
    OptionalInt stated = ThreadsInNames.statedIn(one.name());
    return one.parameters().entrySet().stream()
        .filter(entry -> stated.equals(OptionalInt.of(count(entry.getValue()))))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  boolean hasThreadParameter() {
    return !threadParameters.isEmpty();
  }

  /** Says whether a parameter gives the threads or the repeat, or is ignored. */
  boolean variesWithinACurve(String key) {
    return isNamed(key, Role.REPEAT)
        || isNamed(key, Role.IGNORE)
        || threadParameters.containsValue(key);
  }

  public Place place(BenchmarkCase one) {
    return places.computeIfAbsent(one, this::findPlace);
  }

  private Place findPlace(BenchmarkCase one) {
    String key = threadParameters.getOrDefault(one.name(), "");
    Status status = Status.of(one.parameters().getOrDefault(STATUS, ""));
    List<String> subject = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    one.parameters()
        .forEach(
            (name, value) -> {
              Role role =
                  name.equals(STATUS) && status != Status.OK
                      ? Role.IGNORE
                      : parameterRoles.computeIfAbsent(name, this::roleOf);
              if (role == Role.SUBJECT) {
                subject.add(value);
              } else if (!name.equals(key) && role != Role.REPEAT && role != Role.IGNORE) {
                settings.add(name + "=" + value);
              }
            });
    String stem = names.stem(one.name());
    int own = Math.max(1, one.threads());
    String value = threadValue(one);
    if (value != null) {
      if (namesWithVaryingClients.contains(one.name())) {
        settings.add("callers=" + own);
      }
      return new Place(
          stem, subject, settings, count(value), "the parameter " + Names.quote(key), own, status);
    }
    OptionalInt named = names.threads(one.name());
    if (named.isPresent() && (one.threads() == BenchmarkCase.UNSTATED || named.getAsInt() != own)) {
      int clients =
          one.threads() == BenchmarkCase.UNSTATED && options.named(Role.TIME).isEmpty()
              ? named.getAsInt()
              : own;
      return new Place(
          stem, subject, settings, named.getAsInt(), "the benchmark's name", clients, status);
    }
    String from = one.threads() == BenchmarkCase.UNSTATED ? "" : "the tool's own count";
    return new Place(stem, subject, settings, own, from, own, status);
  }

  /** Notes where counts came out of names, and what the user named in vain or could have named. */
  public void explain(List<BenchmarkCase> cases, Set<String> toolsOwnColumns, Notes notes) {
    cases.stream()
        .map(BenchmarkCase::name)
        .filter(name -> !names.stem(name).equals(name))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    "Names that differ only in their thread count, such as "
                        + Names.quote(name)
                        + ", were joined into one curve."));
    Set<String> parameters =
        cases.stream()
            .flatMap(one -> one.parameters().keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    List<Header> known =
        Stream.concat(parameters.stream(), toolsOwnColumns.stream()).map(Header::of).toList();
    parameters.remove(ImportOptions.TABLE);
    // No refusal, since the same --columns may be meant for a CSV beside this file.
    options.columns().values().stream()
        .flatMap(List::stream)
        .filter(name -> known.stream().noneMatch(header -> header.isSpelt(Header.of(name).words())))
        .forEach(
            name ->
                notes.add(
                    "--columns names "
                        + Names.quote(name)
                        + ", which was not used: here it can name only a parameter."));
    if (!parameters.isEmpty()
        && options.named(Role.THREADS).isEmpty()
        && options.named(Role.SCENARIO).isEmpty()
        && cases.stream().allMatch(one -> place(one).threads() == 1)) {
      notes.add(
          "Every result is at one thread. If a parameter ("
              + Notes.quoted(parameters)
              + ") is the threads, pass --columns threads=NAME.");
    }
  }

  private @Nullable String threadValue(BenchmarkCase one) {
    String key = threadParameters.get(one.name());
    return key == null ? null : one.parameters().get(key);
  }

  private Optional<String> threadParameter(String source, List<BenchmarkCase> own) {
    List<String> keys =
        own.stream().flatMap(one -> one.parameters().keySet().stream()).distinct().toList();
    Optional<String> named = keys.stream().filter(key -> isNamed(key, Role.THREADS)).findFirst();
    if (named.isPresent() || !options.named(Role.THREADS).isEmpty()) {
      return named;
    }
    boolean toolRunsOne = own.stream().allMatch(one -> one.threads() <= 1);
    List<String> candidates =
        keys.stream()
            .filter(key -> namedRole(key).isEmpty())
            .filter(key -> toolRunsOne || onlyLabels(own, key))
            .filter(
                key ->
                    kind(key) == Term.THREADS
                        || (kind(key) == Term.WORKERS
                            && values(own, key).anyMatch(COUNT.asMatchPredicate())))
            .sorted(Comparator.comparing(this::kind))
            .toList();
    List<String> varying =
        candidates.stream().filter(key -> values(own, key).distinct().count() > 1).toList();
    if (varying.size() > 1) {
      throw new BadInputException(
          "%s: the parameters %s could each be the threads; pass %s"
              .formatted(
                  source,
                  Notes.quoted(varying),
                  varying.stream()
                      .map(key -> options.advice(Role.THREADS, key))
                      .collect(Collectors.joining(" or "))));
    }
    return Stream.concat(varying.stream(), candidates.stream()).findFirst();
  }

  /** Says whether a parameter merely repeats the tool's own count. */
  private static boolean onlyLabels(List<BenchmarkCase> own, String key) {
    return own.stream()
        .allMatch(
            one ->
                count(one.parameters().getOrDefault(key, String.valueOf(one.threads())))
                    == one.threads());
  }

  private Role roleOf(String key) {
    boolean subject =
        options.named(Role.SUBJECT).isEmpty()
            && (header(key).has(Term.SUBJECT) || header(key).has(Term.IMPLEMENTATION));
    return namedRole(key).orElse(subject ? Role.SUBJECT : Role.SCENARIO);
  }

  private Optional<Role> namedRole(String key) {
    return Arrays.stream(Role.values()).filter(role -> isNamed(key, role)).findFirst();
  }

  private boolean isNamed(String key, Role role) {
    return options.named(role).stream()
        .anyMatch(name -> header(key).isSpelt(name) || header(key).isSpelt(header(name).words()));
  }

  private Header header(String name) {
    return headers.computeIfAbsent(name, Header::of);
  }

  private Term kind(String key) {
    return header(key).kind();
  }

  private static Stream<String> values(List<BenchmarkCase> own, String key) {
    return own.stream().map(one -> one.parameters().get(key)).filter(Objects::nonNull);
  }

  private static int count(String text) {
    Matcher count = COUNT.matcher(text);
    return count.matches() ? Integer.parseInt(count.group(1)) : 0;
  }
}
