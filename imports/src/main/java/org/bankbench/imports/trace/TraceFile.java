package org.bankbench.imports.trace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Row;
import org.bankbench.imports.table.RowStream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/** A trace's calls, one at a time. No account's name gets past this class. */
public final class TraceFile implements AutoCloseable {
  private static final Pattern CURRENCY =
      Pattern.compile("^(\\p{Sc}|[A-Z]{3}) ?| ?(\\p{Sc}|[A-Z]{3})$");

  /** What a row asks for, and its usual names. */
  public enum Operation {
    TRANSFER("transfer payment pay send"),
    READ("read balance get getamount"),
    DEPOSIT("deposit cashin"),
    WITHDRAW("withdraw withdrawal cashout"),
    TOTAL("total gettotalamount"),
    STATEMENT("statement");

    private final String names;

    Operation(String names) {
      this.names = names;
    }
  }

  /**
   * One row. Accounts are numbered from 0.
   *
   * @param account where a transfer comes from; 0 for a total
   * @param other where a transfer goes
   * @param amount above 0 if money moves
   * @param seconds {@code NaN} if the trace has no times
   */
  public record Call(Operation operation, int account, int other, double amount, double seconds) {}

  private final Path file;
  private final RowStream rows;
  private final AccountNumbers accounts = new AccountNumbers();
  private final Map<String, Operation> operations = new HashMap<>();
  private final Notes notes = new Notes();
  private final DecimalMark amountMark;
  private final TraceClock clock;

  // The columns; -1 for one that is missing.
  private final int from;
  private final int to;
  private final int amount;
  private final int operation;
  private final int time;
  private final int date;

  private TraceFile(Path file, RowStream rows) {
    this.file = file;
    this.rows = rows;
    from = column(TraceColumn.FROM);
    to = column(TraceColumn.TO);
    amount = column(TraceColumn.AMOUNT);
    operation = column(TraceColumn.OPERATION);
    date = column(TraceColumn.DATE);
    time = column(TraceColumn.TIME) >= 0 ? column(TraceColumn.TIME) : date;
    amountMark = rows.markOf(amount, TraceFile::withoutCurrency);
    clock = new TraceClock(rows.header().cell(time), rows.markOf(time, cell -> cell));
  }

  public static TraceFile open(Path file) throws IOException {
    RowStream rows =
        RowStream.open(file, TraceFile::isHeader)
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " has no header with the columns from, to and amount; give a CSV"
                            + " file whose first line names them"));
    try {
      return new TraceFile(file, rows);
    } catch (BadInputException e) {
      rows.close();
      throw e;
    }
  }

  /** Returns the next call, or null at the end. It refuses a bad row, by its line. */
  public @Nullable Call next() throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.cells().size() > rows.header().cells().size() && !row.cells().getLast().isEmpty()) {
        throw refusal(row, "more cells than the header has; quote a cell that holds the separator");
      }
      Operation kind = operationOf(row);
      boolean pays =
          kind != Operation.READ && kind != Operation.TOTAL && kind != Operation.STATEMENT;
      double money = pays ? amountOf(row) : 0;
      if (pays && money == 0) {
        notes.leaveOut(row.line(), "an amount of 0, which a bank refuses");
      } else if (kind != Operation.TRANSFER) {
        int account = kind == Operation.TOTAL ? 0 : number(row, soleColumn(row, kind));
        return new Call(kind, account, 0, money, secondsOf(row));
      } else if (row.cell(from).equals(row.cell(to)) && !row.cell(to).isEmpty()) {
        notes.leaveOut(row.line(), "a transfer to the same account, which a bank refuses");
      } else {
        return new Call(kind, number(row, from), number(row, to), money, secondsOf(row));
      }
    }
    return null;
  }

  /** Returns how many accounts the rows so far have named. */
  public int accounts() {
    return accounts.size();
  }

  /** Returns the step, in seconds, in which its times are written. */
  public double resolution() {
    return clock.resolution();
  }

  /** Returns what the user should know of the rows that were left out. */
  public List<String> notes() {
    return notes.toList();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private static boolean isHeader(Row row) {
    return Stream.of(TraceColumn.FROM, TraceColumn.TO, TraceColumn.AMOUNT)
        .noneMatch(column -> column.in(row).isEmpty());
  }

  private int column(TraceColumn wanted) {
    Row header = rows.header();
    List<Integer> found = wanted.in(header);
    if (found.size() > 1) {
      throw refusal(
          header,
          "each of %s could be the column '%s'; rename all but one"
              .formatted(Notes.quoted(found.stream().map(header::cell).toList()), wanted.label()));
    }
    return found.isEmpty() ? -1 : found.getFirst();
  }

  private Operation operationOf(Row row) {
    String cell = row.cell(operation);
    Operation known = cell.isEmpty() ? Operation.TRANSFER : operations.get(cell);
    if (known != null) {
      return known;
    }
    for (Operation one : Operation.values()) {
      if (List.of(one.names.split(" ")).contains(TraceColumn.letters(cell))) {
        operations.put(cell, one);
        return one;
      }
    }
    throw refusal(
        row,
        "%s is no operation; write transfer, read, deposit, withdraw, total or statement, or rename the column %s"
            .formatted(Names.quote(cell), Names.quote(rows.header().cell(operation))));
  }

  /** A call with one account may have it in either column. */
  private int soleColumn(Row row, Operation kind) {
    int usual = kind == Operation.DEPOSIT ? to : from;
    int other = kind == Operation.DEPOSIT ? from : to;
    return row.lacks(usual) && !row.lacks(other) ? other : usual;
  }

  private int number(Row row, int column) {
    if (row.cell(column).isEmpty()) {
      throw refusal(
          row,
          "no account under "
              + Names.quote(rows.header().cell(column))
              + "; fill it in, or remove the row");
    }
    return accounts.numberOf(row.cell(column));
  }

  private double amountOf(Row row) {
    double money = amountMark.parse(row.cell(amount));
    money = Double.isNaN(money) ? amountMark.parse(withoutCurrency(row.cell(amount))) : money;
    if (!(money >= 0 && Double.isFinite(money))) {
      throw refusal(
          row,
          "%s is no amount; write a number above 0, such as %s"
              .formatted(
                  Names.quote(row.cell(amount)),
                  amountMark == DecimalMark.POINT ? "12.50" : "12,50"));
    }
    return money;
  }

  private double secondsOf(Row row) {
    if (time < 0) {
      return Double.NaN;
    }
    String cell = row.cell(time);
    int colon = cell.indexOf(':');
    boolean lacksItsDate = date >= 0 && date != time && (colon == 1 || colon == 2);
    double seconds = clock.seconds(lacksItsDate ? row.cell(date) + " " + cell : cell);
    if (!Double.isFinite(seconds)) {
      throw refusal(
          row,
          "%s is no time that can be read; write seconds or 2025-01-31 09:30:00.250, or rename the column %s"
              .formatted(Names.quote(cell), Names.quote(rows.header().cell(time))));
    }
    return seconds;
  }

  private static String withoutCurrency(String cell) {
    return CURRENCY.matcher(cell).replaceFirst("");
  }

  private BadInputException refusal(Row row, String message) {
    return new BadInputException(file + ":" + row.line() + ": " + message);
  }
}
