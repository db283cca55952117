package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.jspecify.annotations.Nullable;

/** The column that states the error of a column of results. */
record ErrorColumn(Column column, Optional<Column> samples) {
  private static final Pattern STATISTIC =
      Pattern.compile(
          "std\\w*|standard|sd|dev|deviation|rsd|cv|sem|err|error|ci|margin|moe|high|upper|pct|mean|avg|of|\\d+");

  /** No timing repeats this closely; a smaller "error" is the accuracy of what was computed. */
  private static final double LEAST_SHARE = 1e-4;

  /** Returns the error of each column of results, and notes which was used or left out. */
  static List<Optional<ErrorColumn>> ofEach(CsvColumns columns, List<Column> values, Notes notes) {
    Optional<Column> samples = columns.numeric(Term.SAMPLES).stream().findFirst();
    List<Column> spreads =
        columns.numeric(Term.SPREAD).stream()
            .filter(column -> !column.header().hasAny("low", "lower", "min", "max"))
            .toList();
    List<Optional<ErrorColumn>> errors = new ArrayList<>();
    for (Column value : values) {
      errors.add(
          Stream.concat(
                  columns.of(Role.ERROR).stream().skip(errors.size()),
                  spreads.stream().filter(spread -> belongsTo(value, spread, columns)))
              .findFirst()
              .map(column -> new ErrorColumn(column, samples)));
    }
    Optional<ErrorColumn> used = errors.stream().flatMap(Optional::stream).findFirst();
    Column first = values.getFirst();
    if (used.isPresent()) {
      notes.add(used.get().describe());
    } else if (!spreads.isEmpty()) {
      notes.add(
          "%s was not used; if it is the error of %s, pass %s."
              .formatted(
                  spreads.getFirst().quoted(),
                  first.quoted(),
                  columns.choices(Role.ERROR, spreads.subList(0, 1))));
    } else if (columns.rows().stream().anyMatch(row -> first.cell(row).contains("±"))) {
      notes.add("What follows ± in a cell was not used; to use it, give it a column of its own.");
    }
    return errors;
  }

  @Nullable Uncertainty of(Row row, double value, DecimalMark mark) {
    double count = samples.map(one -> mark.parse(one.cell(row))).orElse(Double.NaN);
    double share = share(column, row, mark.parse(row.figure(column.index())), value);
    if (column.header().has(Term.STANDARD_ERROR)) {
      return Uncertainty.ofStandardError(share, count);
    }
    return column.header().has(Term.DEVIATION)
        ? Uncertainty.ofDeviation(share, count)
        : Uncertainty.ofInterval(share, Double.parseDouble(confidence()) / 100, count);
  }

  private static double share(Column error, Row row, double figure, double value) {
    Header header = error.header();
    boolean percent =
        error.unit(row).equals("%")
            || header.hasAny("rsd")
            || (header.hasAny("pct") && !header.hasAny("90", "95", "99"));
    if (percent || header.hasAny("cv")) {
      return percent ? figure / 100 : figure;
    }
    return figure / value - (header.hasAny("high", "upper") ? 1 : 0);
  }

  private String describe() {
    String meaning =
        (column.header().hasAny("high", "upper") ? "the upper end of a " : "half of a ")
            + confidence()
            + "% interval";
    if (column.header().has(Term.STANDARD_ERROR)) {
      meaning = "a standard error";
    } else if (column.header().has(Term.DEVIATION)) {
      meaning = "a standard deviation" + (samples.isEmpty() ? Uncertainty.WITHOUT_A_COUNT : "");
    }
    return "Intervals come from " + column.quoted() + ", taken as " + meaning + ".";
  }

  /** A bare "stddev" belongs to the result that it follows; "time_stddev" belongs to "time". */
  private static boolean belongsTo(Column value, Column error, CsvColumns columns) {
    List<String> own = withoutStatistics(error);
    List<Column> between =
        columns.all().subList(value.index(), Math.max(value.index(), error.index()));
    boolean follows =
        !between.isEmpty()
            && between.stream()
                .skip(1)
                .filter(one -> one.numeric() && !one.header().hasAny("median"))
                .allMatch(one -> one.is(Term.SPREAD, Term.EXTREME, Term.SAMPLES, Term.RESULT));
    return withoutStatistics(value).containsAll(own)
        && (follows || own.stream().anyMatch(word -> Rate.timeUnit(word).isEmpty()))
        && (!mayBeAccuracy(error) || isOfMeasuring(value, error, columns.rows()));
  }

  /** With no unit and no other statistic, "error" may as well be that of a solver's answer. */
  private static boolean mayBeAccuracy(Column error) {
    Header header = error.header();
    return header.hasAny("err", "error")
        && !header.has(Term.STANDARD_ERROR)
        && !header.hasAny("margin", "90", "95", "99")
        && header.unit().isEmpty()
        && !header.has(Term.TIME);
  }

  /** Such a column must be "error" alone or after a result's name, and be of a likely size. */
  private static boolean isOfMeasuring(Column value, Column error, List<Row> rows) {
    long likely =
        rows.stream()
            .map(row -> share(error, row, error.roughly(row), value.roughly(row)))
            .filter(share -> share >= LEAST_SHARE && share < 1)
            .count();
    return 2 * likely >= rows.size()
        && (error.header().isListed() || withoutStatistics(error).equals(withoutStatistics(value)));
  }

  private static List<String> withoutStatistics(Column column) {
    return column.header().wordList().stream()
        .filter(STATISTIC.asMatchPredicate().negate())
        .toList();
  }

  private String confidence() {
    return Stream.of("99 9", "99", "90")
        .filter(column.header()::hasAny)
        .findFirst()
        .orElse("95")
        .replace(' ', '.');
  }
}
