package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;

/**
 * What results keep of the user's trace: its checksum and a summary, but no account's name.
 *
 * @param mix how many rows each operation has
 * @param hottestShare the part of all picks that falls on the hottest account
 * @param hotPercentShare the same for the hottest 1% of the accounts
 * @param seconds how long its calls took to arrive; 0 if it has no times
 * @param amountFactor makes its amounts whole numbers that a bank can hold
 * @param notes on the rows that were left out
 */
public record Trace(
    UserFile file,
    int accounts,
    Mix mix,
    double hottestShare,
    double hotPercentShare,
    double seconds,
    double amountFactor,
    List<String> notes)
    implements Serializable {

  /** Fewer rows, with their accounts, fit the last cache of a large processor. */
  private static final int FEW_ROWS = 100_000;

  int rows() {
    return mix.sum();
  }

  /** Returns its own calls a second; 0 if it has no times. */
  double rate() {
    return seconds == 0 ? 0 : rows() / seconds;
  }

  List<String> describe() {
    List<String> lines = new ArrayList<>(List.of(summary()));
    notes.forEach(note -> lines.add("In the trace, " + note));
    if (amountFactor < 1) {
      lines.add(
          "The trace's amounts are divided by %s, so that no balance can reach a bank's limit."
              .formatted(Words.plain(Math.rint(1 / amountFactor))));
    }
    if (rows() < FEW_ROWS) {
      lines.add(
          "The trace is so short that repeating it stays in the cache, which may flatter the banks"
              + " that use the most memory. Give 100,000 rows or more.");
    }
    return lines;
  }

  private String summary() {
    String operations =
        mix.present().stream()
            .sorted(Comparator.comparingInt(one -> -mix.weight(one)))
            .map(one -> rounded(100 * mix.share(one)) + "% " + one.label())
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "The trace has %,d rows over %,d accounts: %s. The hottest account gets %s%% of the picks%s.%s",
        rows(),
        accounts,
        operations,
        rounded(100 * hottestShare),
        accounts < 200 ? "" : ", and the hottest 1% get " + rounded(100 * hotPercentShare) + "%",
        seconds == 0
            ? ""
            : " Its times span %s s, at %s calls a second."
                .formatted(rounded(seconds), rounded(rate())));
  }

  private static String rounded(double number) {
    return Words.plain(Words.rounded(number));
  }
}
