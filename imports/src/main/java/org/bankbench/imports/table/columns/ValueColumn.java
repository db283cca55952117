package org.bankbench.imports.table.columns;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;

/** A column of results, and how each of its figures is to be read. */
final class ValueColumn {
  private final Column column;
  private final Role role;
  private final boolean shared;
  private final boolean headerHasUnit;
  private final Map<String, Quantity> byUnit = new HashMap<>();

  /** {@code shared} says that a time for each operation is that of all threads together. */
  ValueColumn(Column column, Role role, boolean shared) {
    this.column = column;
    this.role = role;
    this.shared = shared;
    headerHasUnit = !column.header().unit().isEmpty();
  }

  Column column() {
    return column;
  }

  /** Says whether the header overrules the role, as "seconds" does if it is named as throughput. */
  boolean contradictsItsRole() {
    Header header = column.header();
    return role == Role.THROUGHPUT
        ? header.kind() != Term.OPERATION_TIME && header.saysTime()
        : isRateByHeader();
  }

  /** Returns what a figure is, given the unit in its cell or its row; either may be empty. */
  Quantity quantity(String cellUnit, String rowUnit) {
    String unit = cellUnit.isEmpty() && !headerHasUnit ? rowUnit : cellUnit;
    return byUnit.computeIfAbsent(
        unit, _ -> perThreadIfSaid(unit.isEmpty() ? byHeader() : inUnit(unit)));
  }

  private Quantity byHeader() {
    Header header = column.header();
    if (header.kind() == Term.SPEEDUP) {
      return Quantity.SPEEDUP;
    }
    if (header.saysTime() || (role != Role.THROUGHPUT && !isRateByHeader())) {
      return header
          .rate()
          .filter(Rate::timePerOperation)
          .map(this::perOperation)
          .orElseGet(() -> Quantity.time(timeKind(), header.timeUnit()));
    }
    return header.kind() == Term.COUNT ? Quantity.COUNT : Quantity.rate(header.rateUnit());
  }

  private Quantity inUnit(String unit) {
    Optional<Rate> rate = Rate.in(unit);
    if (rate.isPresent()) {
      return rate.get().timePerOperation() ? perOperation(rate.get()) : Quantity.of(rate.get());
    }
    Header spelt = Header.of(unit);
    if (spelt.isPlainlyTime() || spelt.kind() == Term.LATENCY) {
      return Quantity.time(timeKind(), spelt.timeUnit());
    }
    Quantity byHeader = byHeader();
    return byHeader.kind() == Quantity.Meaning.RATE ? Quantity.rate(unit) : byHeader;
  }

  private Quantity perOperation(Rate time) {
    return shared ? Quantity.of(time).as(Quantity.Meaning.JOB_TIME) : Quantity.of(time);
  }

  private Quantity.Meaning timeKind() {
    boolean perOperation = column.is(Term.OPERATION_TIME, Term.LATENCY);
    return role == Role.LATENCY || (role == Role.THROUGHPUT && perOperation)
        ? Quantity.Meaning.OPERATION_TIME
        : Quantity.Meaning.JOB_TIME;
  }

  private Quantity perThreadIfSaid(Quantity quantity) {
    return column.header().has(Term.PER_THREAD) && !quantity.isTime()
        ? quantity.as(Quantity.Meaning.RATE_PER_THREAD)
        : quantity;
  }

  private boolean isRateByHeader() {
    Header header = column.header();
    return header.kind() == Term.SPEEDUP
        || (header.kind() == Term.RATE
            && (header.hasAny("per", "throughput") || header.rate().isPresent()));
  }
}
