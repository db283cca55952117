package org.bankbench.imports.table.columns;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.jspecify.annotations.Nullable;

/** The column that states the error of a column of results. */
record ErrorColumn(Column column, Optional<Column> samples) {
  private static final Pattern STATISTIC =
      Pattern.compile(
          "std\\w*|standard|sd|dev|deviation|rsd|cv|sem|err|error|ci|margin|moe|high|upper|pct|mean|avg|of|\\d+");
  private static final Set<Kind> STATISTICS =
      Set.of(Kind.SPREAD, Kind.EXTREME, Kind.SAMPLES, Kind.RESULT);

  /**
   * Returns the error column that the user named, or the one whose header goes with the result's.
   */
  static Optional<ErrorColumn> find(CsvColumns columns, Column value, List<Column> named) {
    Optional<Column> samples =
        columns.unassigned(column -> column.is(Kind.SAMPLES) && column.numeric()).stream()
            .findFirst();
    Stream<Column> guessed =
        columns.unassigned(column -> column.is(Kind.SPREAD) && column.numeric()).stream()
            .filter(column -> !column.header().hasAny("low", "lower", "min", "max"))
            .filter(column -> belongsTo(value, column, columns.all()));
    return Stream.concat(named.stream(), guessed)
        .findFirst()
        .map(column -> new ErrorColumn(column, samples));
  }

  @Nullable Uncertainty of(Row row, double value, DecimalMark mark) {
    Header header = column.header();
    double figure = mark.parse(row.figure(column.index()));
    double count = samples.map(one -> mark.parse(one.cell(row))).orElse(Double.NaN);
    boolean percent =
        row.unit(column.index()).equals("%")
            || header.has("rsd")
            || (header.has("pct") && !statesConfidence());
    double share =
        percent
            ? figure / 100
            : header.has("cv") ? figure : figure / value - (isUpperEnd() ? 1 : 0);
    if (isStandardError()) {
      return Uncertainty.ofStandardError(share, count);
    }
    return isDeviation()
        ? Uncertainty.ofDeviation(share, count)
        : Uncertainty.ofInterval(share, confidence(), count);
  }

  String describe() {
    String interval =
        (isUpperEnd() ? "the upper end of a " : "half of a ")
            + BigDecimal.valueOf(confidence()).movePointRight(2).toPlainString()
            + "% interval";
    String deviation =
        "a standard deviation"
            + (samples.isEmpty()
                ? " (with no count of runs it stands for the standard error, which is cautious from four runs up)"
                : "");
    return "Intervals come from %s, taken as %s."
        .formatted(
            column.quoted(),
            isStandardError() ? "a standard error" : isDeviation() ? deviation : interval);
  }

  /** A bare "stddev" belongs to the result that it follows; "time_stddev" belongs to "time". */
  private static boolean belongsTo(Column value, Column error, List<Column> all) {
    List<String> subject =
        error.header().wordList().stream().filter(STATISTIC.asMatchPredicate().negate()).toList();
    if (!value.header().wordList().containsAll(subject)) {
      return false;
    }
    boolean follows =
        error.index() > value.index()
            && all.subList(value.index() + 1, error.index()).stream()
                .allMatch(
                    between ->
                        STATISTICS.contains(between.header().kind())
                            || between.header().has("median")
                            || !between.numeric());
    return follows || subject.stream().anyMatch(word -> Rate.timeUnit(word).isEmpty());
  }

  private boolean isStandardError() {
    return column.header().hasAny("stderr", "sem", "se", "std err", "std error", "standard error");
  }

  private boolean isDeviation() {
    return column.header().hasAny("std", "stddev", "stdev", "sd", "dev", "deviation", "rsd", "cv");
  }

  private boolean isUpperEnd() {
    return column.header().hasAny("high", "upper");
  }

  private boolean statesConfidence() {
    return column.header().hasAny("90", "95", "99");
  }

  private double confidence() {
    Header header = column.header();
    return header.has("99 9") ? 0.999 : header.has("99") ? 0.99 : header.has("90") ? 0.9 : 0.95;
  }
}
