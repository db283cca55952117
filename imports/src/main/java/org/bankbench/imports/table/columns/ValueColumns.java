package org.bankbench.imports.table.columns;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.toolkit.BadInputException;

/**
 * Finds the columns that say how fast each row was. A rate is preferred, then a count with its
 * time, then a time, then a speed-up. Where two readings are plausible, it asks.
 */
record ValueColumns(CsvColumns columns, Notes notes) {
  static final List<Role> ROLES = List.of(Role.THROUGHPUT, Role.TIME, Role.LATENCY);

  /** No whole job is this short, in seconds. */
  private static final double SHORTEST_JOB = 1e-4;

  /** Two gains differ clearly if one is under this share of the other. */
  private static final double CLEARLY_LESS = 0.8;

  /** Gives the roles of throughput, time or latency, and perhaps count, unless the user has. */
  void assign(String fileName) {
    List<Role> named = ROLES.stream().filter(columns::has).toList();
    if (named.size() > 1) {
      throw columns.refusal(
          "--columns gives both %s and %s; keep one, or name a number of operations as count=HEADER beside time"
              .formatted(named.get(0).label(), named.get(1).label()));
    } else if (named.isEmpty()) {
      find(fileName);
    } else if (columns.of(Role.TIME).size() == 1) {
      findCount(columns.of(Role.TIME).getFirst());
    }
    if (columns.of(Role.COUNT).size() > 1 || (columns.has(Role.COUNT) && !columns.has(Role.TIME))) {
      throw columns.refusal(
          "a count is divided by a time; give --columns one count=HEADER and time=HEADER");
    }
  }

  /** Says whether columns such as run1 and run2 are repeats, and not subjects. */
  static boolean areRepeats(List<Column> values) {
    return values.size() > 1
        && values.stream().allMatch(column -> column.header().has(Term.NUMBERED_REPEAT));
  }

  private void find(String fileName) {
    List<Column> times = columns.best(Term.TIME);
    // A "rate" or "bandwidth" that stays the same while the time changes is a setting.
    boolean timed = times.stream().anyMatch(Column::varies);
    List<Column> rates =
        columns.best(Term.RATE).stream()
            .filter(rate -> rate.varies() || !timed || !isVague(rate))
            .toList();
    List<Column> perOperation = columns.best(Term.OPERATION_TIME);
    List<Column> counts = columns.numeric(Term.COUNT);
    if (!rates.isEmpty() && !columns.has(Role.COUNT)) {
      requireUnitOfScore(rates);
      take(Role.THROUGHPUT, rates, times);
    } else if (!perOperation.isEmpty() && !columns.has(Role.COUNT)) {
      // Other threads hardly speed up a thread's own operations. A time that falls is more likely
      // the elapsed time over the operations of all threads, as Go reports it.
      if (!columns.threads().header().isParameter()
          && columns.gains(perOperation).stream().anyMatch(gain -> gain < CLEARLY_LESS)) {
        throw askWhoseTime(perOperation);
      }
      take(Role.LATENCY, perOperation, List.of());
    } else if (!times.isEmpty()) {
      take(Role.TIME, times, columns.best(Term.SPEEDUP));
      findCount(times.getFirst());
      if (!columns.has(Role.COUNT)) {
        requireWholeJob(times);
      }
    } else if (!columns.numeric(Term.SPEEDUP).isEmpty()) {
      take(Role.THROUGHPUT, columns.best(Term.SPEEDUP), List.of());
    } else if (counts.size() == 1 && wasMeasured(counts.getFirst())) {
      columns.assign(Role.THROUGHPUT, counts);
    } else if (!columns.numeric(Term.LATENCY).isEmpty()) {
      throw askWhoseTime(columns.best(Term.LATENCY));
    } else {
      new UnnamedColumns(columns, notes).take(fileName + " " + columns.table().title());
    }
  }

  /** Gives a role to columns, unless they may not be subjects, or a rival may be the result. */
  private void take(Role role, List<Column> found, List<Column> rivals) {
    Column first = found.getFirst();
    if (found.size() > 1 && !areRepeats(found) && !areSubjects(found)) {
      throw columns.ask(
          Column.quoted(found) + " could each be " + role.label(),
          columns.choices(role, found),
          role == Role.TIME ? columns.answer(role, found, "if each is a subject") : "");
    }
    if (rivals.size() == 1 && !rivals.getFirst().isFixed(columns.rows())) {
      Column rival = rivals.getFirst();
      boolean unlisted =
          found.size() == 1 && !first.header().isListed() && rival.header().isListed();
      if (isVague(first) || (unlisted && disagree(first, rival))) {
        throw columns.ask(
            first.quoted() + " and " + rival.quoted() + " could each be the result",
            columns.answer(role, first, ""),
            columns.answer(role == Role.TIME ? Role.THROUGHPUT : Role.TIME, rival, ""));
      }
    }
    columns.assign(role, found);
  }

  /** Says whether a time and a speed tell of different gains. */
  private boolean disagree(Column one, Column other) {
    return columns.curves(one).stream()
        .map(curve -> one.gain(curve) * other.gain(curve))
        .anyMatch(product -> product < CLEARLY_LESS || product > 1 / CLEARLY_LESS);
  }

  /** Subjects have one unit and a name each, and are not the phases of one job. */
  private boolean areSubjects(List<Column> values) {
    List<Header> headers = values.stream().map(Column::header).toList();
    return !columns.has(Role.SUBJECT)
        && headers.stream().map(Header::unit).distinct().count() == 1
        && headers.stream().map(Header::qualifier).distinct().count() == values.size()
        && headers.stream().noneMatch(one -> one.kind() == Term.TIME && one.has(Term.PHASE));
  }

  /** Beside another result, a fixed or round count is the work that each run was given. */
  private boolean wasMeasured(Column count) {
    return !count.header().words().matches("((count|iterations|iters|tasks|num|n) ?)+")
        && columns.numeric(Term.RESULT).isEmpty()
        && (columns.numeric(Term.UNKNOWN, Term.LATENCY, Term.EXTREME).isEmpty()
            || (count.varies() && !count.isRound(columns.rows())));
  }

  private boolean isVague(Column rate) {
    Header header = rate.header();
    return header.has(Term.VAGUE_RATE) && header.wordList().size() == 1 && !columns.has(Role.UNIT);
  }

  /** A table made from JMH's may have kept the mode, and lost the unit. */
  private void requireUnitOfScore(List<Column> rates) {
    int mode = columns.table().indexOf("mode");
    Set<String> modes =
        columns.rows().stream().map(row -> row.cell(mode)).collect(Collectors.toSet());
    if (isVague(rates.getFirst()) && !Collections.disjoint(modes, Set.of("avgt", "sample", "ss"))) {
      throw modes.contains("thrpt")
          ? columns.refusal(
              "the scores are rates in some rows and times in others; add JMH's column Unit")
          : askWhoseTime(rates);
    }
  }

  private void findCount(Column time) {
    List<Column> counts = columns.best(Term.COUNT);
    if (counts.isEmpty() || columns.has(Role.COUNT) || time.is(Term.OPERATION_TIME)) {
      return;
    }
    Column count = counts.getFirst();
    boolean certain = count.header().has(Term.OPERATIONS);
    if (counts.size() > 1 && counts.stream().anyMatch(Column::varies)) {
      throw columns.ask(
          Column.quoted(counts) + " could each be the work done",
          columns.choices(Role.COUNT, counts),
          columns.answer(Role.IGNORE, counts, "if every row did the same work"));
    } else if (!certain && count.varies() && !time.isFixed(columns.rows())) {
      throw columns.ask(
          count.quoted() + " changes from row to row",
          columns.answer(Role.COUNT, count, "if it is the work done in " + time.quoted()),
          columns.answer(Role.IGNORE, count, "if every row did the same work"));
    } else if (certain || count.varies() || count.header().has(Term.PER_THREAD)) {
      columns.assign(Role.COUNT, List.of(count));
    } else {
      notes.add(
          count.quoted()
              + " was not used; pass "
              + columns.answer(Role.COUNT, count, "if it is the work done."));
    }
  }

  /** A time may also be a run's given length, a request's, or that of each thread's own work. */
  private void requireWholeJob(List<Column> times) {
    Column time = times.getFirst();
    for (Column other : columns.numeric(Term.UNKNOWN, Term.RESULT, Term.LATENCY)) {
      if (other.varies() && time.isFixed(columns.rows())) {
        boolean latency = other.is(Term.LATENCY);
        throw columns.ask(
            time.quoted() + " hardly changes, so it may be the length of each run",
            latency ? "" : columns.answer(Role.COUNT, other, "if that counts operations"),
            latency
                ? eachThreadsOwn(List.of(other))
                : columns.answer(Role.THROUGHPUT, other, "if it is a rate"),
            columns.answer(Role.TIME, time, "if every row did the same work"));
      }
    }
    String unit = time.header().timeUnit();
    boolean brief =
        !unit.isEmpty() && time.range(columns.rows()).getMax() * Rate.seconds(unit) < SHORTEST_JOB;
    boolean loadTest =
        columns.threads().header().hasAny("clients", "users", "vus", "connections", "concurrency");
    if ((brief || loadTest)
        && time.header().has(Term.AVERAGE)
        && !time.header().has(Term.WHOLE_JOB)) {
      throw askWhoseTime(times);
    }
    List<Double> gains = columns.gains(times);
    if (!gains.isEmpty() && gains.stream().allMatch(gain -> gain * Column.HARDLY_MORE >= 1)) {
      notes.add(
          "One caveat: the time does not fall with more threads. If each thread did the same work"
              + " of its own, rather than a share of one job, pass "
              + columns.answer(Role.LATENCY, times, "instead."));
    }
  }

  private BadInputException askWhoseTime(List<Column> times) {
    return columns.ask(
        Column.quoted(times) + " can be read in two ways",
        eachThreadsOwn(times),
        columns.answer(Role.TIME, times, "if all threads share one job that takes this long"));
  }

  private String eachThreadsOwn(List<Column> times) {
    return columns.answer(
        Role.LATENCY, times, "if each thread does one such operation after another");
  }
}
