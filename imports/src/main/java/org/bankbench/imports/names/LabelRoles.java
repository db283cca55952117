package org.bankbench.imports.names;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;

/** The headers that suggest a column of labels: a subject, scenario, unit, status or repeat. */
public final class LabelRoles {
  /** In the order in which they claim columns. */
  public static final List<Role> ROLES =
      List.of(Role.SUBJECT, Role.SCENARIO, Role.UNIT, Role.STATUS, Role.REPEAT);

  /** For each role, patterns for a header's letters and digits, from the surest guess down. */
  private static final Map<Role, List<Pattern>> GUESSES =
      Map.of(
          Role.SUBJECT,
          patterns(
              "subject",
              "(lock|bank|channel|algorithm|algo|impl|implementation|variant|strategy)(type|name)?",
              "benchmark|name|series",
              "(method|approach|policy|schedule|scheduler|(data)?structure|queue|map|library|framework|language|program|engine|backend)(type|name)?"),
          Role.SCENARIO,
          patterns("scenario", "workload|experiment|case", "benchmark|name|title"),
          Role.UNIT,
          patterns("(time|score)?units?"),
          Role.STATUS,
          patterns("status"),
          Role.REPEAT,
          patterns(
              "(fork|run|repeat|repetition|rep|trial|iteration|iter|sample|seed|replicate|round|attempt)(id|no|number|index)?"));

  private LabelRoles() {}

  /** Returns the tests that a header may pass for a role, from the surest down. */
  public static List<Predicate<Header>> guesses(Role role) {
    return GUESSES.getOrDefault(role, List.of()).stream()
        .<Predicate<Header>>map(pattern -> header -> pattern.matcher(header.letters()).matches())
        .toList();
  }

  public static boolean isLabel(Header header) {
    return ROLES.stream()
        .flatMap(role -> guesses(role).stream())
        .anyMatch(guess -> guess.test(header));
  }

  /** Says whether a benchmark's parameter names what is compared, by the two surest guesses. */
  public static boolean isSubject(Header parameter) {
    return guesses(Role.SUBJECT).stream().limit(2).anyMatch(guess -> guess.test(parameter));
  }

  private static List<Pattern> patterns(String... expressions) {
    return Stream.of(expressions).map(Pattern::compile).toList();
  }
}
