package org.bankbench.imports.trace;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.table.Row;

/** The columns of a trace, and their usual names. An earlier name wins over a later one. */
enum TraceColumn {
  FROM("from source src sender payer debtor origin orig originator debit откуда отправитель"),
  TO(
      "to target destination dest dst receiver recipient payee beneficiary creditor credit куда получатель"),
  AMOUNT("amount amt value sum сумма"),
  OPERATION("operation op action kind type операция"),
  TIME("time timestamp ts datetime createdat время"),
  DATE("date дата");

  /** Words that may stand round a name, as in {@code fromAccountId} or {@code time_ms}. */
  private static final String FILLER =
      "(?:account|acct|acc|id|name|number|no|address|iban|user|customer|transaction|transfer|txn|tx"
          + "|event|unix|epoch|utc|in|usd|eur|gbp|cents|(?:milli|micro|nano)?(?:s|secs?|seconds)|[mun]s){0,3}";

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  private final List<Pattern> names;

  TraceColumn(String names) {
    this.names =
        Stream.of(names.split(" ")).map(name -> Pattern.compile(FILLER + name + FILLER)).toList();
  }

  /** Returns the columns with the best name that the header has: none, one, or several alike. */
  List<Integer> in(Row header) {
    List<String> letters = header.cells().stream().map(TraceColumn::letters).toList();
    return names.stream()
        .map(
            name ->
                IntStream.range(0, letters.size())
                    .filter(column -> name.matcher(letters.get(column)).matches())
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Leaves out a unit in brackets, and all that is no letter. */
  static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|\\P{L}", "");
  }
}
