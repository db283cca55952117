package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.Words;

/**
 * The relative weights of a bank's operations.
 *
 * @param decimals how many of each weight's last digits stood behind the user's decimal point
 */
public record Mix(
    int reads,
    int deposits,
    int withdrawals,
    int transfers,
    int totals,
    int statements,
    int decimals)
    implements Serializable {

  /** A plain bank's operations, and a ledger's consistent read of a few accounts. */
  public enum Operation implements Labelled {
    READ,
    DEPOSIT,
    WITHDRAW,
    TRANSFER,
    TOTAL,
    STATEMENT
  }

  Mix(int reads, int deposits, int withdrawals, int transfers, int totals) {
    this(reads, deposits, withdrawals, transfers, totals, 0, 0);
  }

  static Mix of(ToIntFunction<Operation> weight, int decimals) {
    int[] each = Stream.of(Operation.values()).mapToInt(weight).toArray();
    return new Mix(each[0], each[1], each[2], each[3], each[4], each[5], decimals);
  }

  /** Reads weights such as {@code read=80,transfer=19.5,total=0.5}. */
  static Mix parse(String text) {
    Map<Operation, BigDecimal> weights = new EnumMap<>(Operation.class);
    for (String part : text.split(",", -1)) {
      String[] sides = part.split("=", -1);
      if (sides.length != 2) {
        throw Parsers.refusal(text, "weights such as read=80,transfer=19.5,total=0.5");
      }
      Operation operation = Parsers.oneOf("operation", Operation.values()).apply(sides[0]);
      double weight = Parsers.decimal(0, 1_000_000).apply(sides[1].replaceFirst("%$", "").strip());
      if (weights.put(operation, new BigDecimal(Words.plain(weight))) != null) {
        throw Parsers.refusal(text, "each operation once");
      }
    }
    BigDecimal sum = weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    if (sum.signum() == 0) {
      throw Parsers.refusal(text, "at least one weight above 0");
    }
    if (sum.unscaledValue().bitLength() >= Integer.SIZE) {
      throw Parsers.refusal(text, "weights with fewer decimals");
    }
    return of(
        one -> weights.getOrDefault(one, BigDecimal.ZERO).movePointRight(sum.scale()).intValue(),
        sum.scale());
  }

  int weight(Operation operation) {
    return switch (operation) {
      case READ -> reads;
      case DEPOSIT -> deposits;
      case WITHDRAW -> withdrawals;
      case TRANSFER -> transfers;
      case TOTAL -> totals;
      case STATEMENT -> statements;
    };
  }

  int sum() {
    return reads + deposits + withdrawals + transfers + totals + statements;
  }

  double share(Operation... operations) {
    return Stream.of(operations).mapToDouble(this::weight).sum() / sum();
  }

  /** Returns the operations that occur. */
  List<Operation> present() {
    return Stream.of(Operation.values()).filter(one -> weight(one) > 0).toList();
  }

  String describe() {
    return present().stream()
        .map(one -> one.label() + "=" + Words.plain(weight(one) / Math.pow(10, decimals)))
        .collect(Collectors.joining(" ", "mix ", ""));
  }
}
