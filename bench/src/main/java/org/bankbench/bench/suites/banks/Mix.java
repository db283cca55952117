package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.plan.Labelled;

/** The relative weights of a bank's operations. */
public record Mix(int reads, int deposits, int withdrawals, int transfers, int totals)
    implements Serializable {
  private enum OperationName implements Labelled {
    READ,
    DEPOSIT,
    WITHDRAW,
    TRANSFER,
    TOTAL
  }

  /** Reads weights such as {@code read=80,transfer=20}. */
  static Mix parse(String text) {
    Map<OperationName, Integer> weights = new EnumMap<>(OperationName.class);
    for (String part : text.split(",", -1)) {
      String[] sides = part.split("=", -1);
      if (sides.length != 2) {
        throw Parsers.refusal(text, "weights such as read=80,transfer=20");
      }
      weights.merge(
          Parsers.oneOf("operation", OperationName.values()).apply(sides[0]),
          Parsers.integer(0, 1_000_000).apply(sides[1].strip()),
          (_, _) -> {
            throw Parsers.refusal(text, "each operation once");
          });
    }
    Mix mix =
        new Mix(
            weights.getOrDefault(OperationName.READ, 0),
            weights.getOrDefault(OperationName.DEPOSIT, 0),
            weights.getOrDefault(OperationName.WITHDRAW, 0),
            weights.getOrDefault(OperationName.TRANSFER, 0),
            weights.getOrDefault(OperationName.TOTAL, 0));
    if (mix.sum() == 0) {
      throw Parsers.refusal(text, "at least one weight above 0");
    }
    return mix;
  }

  int sum() {
    return reads + deposits + withdrawals + transfers + totals;
  }
}
