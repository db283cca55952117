package org.bankbench.imports.model;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.ShellWord;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about files that bankbench did not write.
 *
 * @param columns the headers, or the columns' numbers, that the user has named for each role
 * @param cores the cores of the machine that the data came from; 0 if unknown
 * @param decimal the decimal mark, or null to work it out
 * @param legacyCharset the code page of a file that is not Unicode, or null to guess
 */
public record ImportOptions(
    Map<Role, List<String>> columns,
    int cores,
    @Nullable Character decimal,
    @Nullable Charset legacyCharset) {

  public static final ImportOptions NONE = new ImportOptions(Map.of(), 0, null, null);

  /** What {@code --columns} calls the tables of a file, as if a column told them apart. */
  public static final String TABLE = "table";

  /** What a column can mean. */
  public enum Role {
    THREADS,
    THROUGHPUT,
    /** The time of a whole job, whatever the threads. */
    TIME,
    /** The time of one operation, as each thread sees it. */
    LATENCY,
    /** The operations that all threads together did in the {@link #TIME}. */
    COUNT,
    ERROR,
    SUBJECT,
    SCENARIO,
    UNIT,
    STATUS,
    /** Tells repeats of one point apart, such as the number of a fork. */
    REPEAT,
    IGNORE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public String with(String header) {
      return label() + "=" + header;
    }
  }

  public List<String> named(Role role) {
    return columns.getOrDefault(role, List.of());
  }

  /**
   * Returns the {@code --columns} option, ready to paste into a shell, that gives some headers a
   * role and keeps all else that the user has named.
   */
  public String advice(Role role, List<String> headers) {
    List<String> pairs = new ArrayList<>();
    with(role, headers)
        .columns
        .forEach((one, names) -> names.forEach(name -> pairs.add(one.with(name))));
    return "--columns " + ShellWord.quote(String.join(",", pairs));
  }

  /** Returns these options with some headers in a role, and in no other. */
  public ImportOptions with(Role role, List<String> headers) {
    Map<Role, List<String>> all = new EnumMap<>(Role.class);
    columns.forEach((one, names) -> all.put(one, new ArrayList<>(names)));
    all.values()
        .forEach(
            names -> names.removeIf(name -> headers.stream().anyMatch(name::equalsIgnoreCase)));
    all.computeIfAbsent(role, _ -> new ArrayList<>()).addAll(headers);
    return new ImportOptions(all, cores, decimal, legacyCharset);
  }

  public boolean names(String header) {
    return columns.values().stream().flatMap(List::stream).anyMatch(header::equalsIgnoreCase);
  }

  /** Says whether the user has given some roles to no other header than this. */
  public boolean namesOnly(String header, Role... roles) {
    return Stream.of(roles)
        .flatMap(role -> named(role).stream())
        .allMatch(header::equalsIgnoreCase);
  }

  public String tablesAreScenarios() {
    return "The file has several tables, and each is a scenario; pass %s to rank them against each other, or %s if they are one measurement."
        .formatted(advice(Role.SUBJECT, TABLE), advice(Role.REPEAT, TABLE));
  }

  public String advice(Role role, String header) {
    return advice(role, List.of(header));
  }

  /** Reads {@code ROLE=HEADER,..}. A header may itself hold commas. */
  public static Map<Role, List<String>> parseColumns(String text) {
    Map<Role, List<String>> columns = new EnumMap<>(Role.class);
    for (String pair : text.split(",(?=\\s*[A-Za-z]+\\s*=)", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new BadInputException(
            "--columns: " + Names.quote(pair) + " is not valid; give ROLE=HEADER, as in threads=N");
      }
      Role role = Names.choose("role", sides[0], List.of(Role.values()), Role::label);
      columns.computeIfAbsent(role, _ -> new ArrayList<>()).add(sides[1].strip());
    }
    return columns;
  }
}
