package org.bankbench.check.harness;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;

/** One call of a {@link Bank} method. Arguments that the method lacks are 0. */
public record Call(Method method, int account, int target, long amount) {
  /** The methods of {@link Bank}. */
  public enum Method {
    SIZE("getNumberOfAccounts"),
    READ("getAmount"),
    TOTAL("getTotalAmount"),
    DEPOSIT("deposit"),
    WITHDRAW("withdraw"),
    TRANSFER("transfer");

    private final String javaName;

    Method(String javaName) {
      this.javaName = javaName;
    }

    public String javaName() {
      return javaName;
    }
  }

  public static Call size() {
    return new Call(Method.SIZE, 0, 0, 0);
  }

  public static Call read(int account) {
    return new Call(Method.READ, account, 0, 0);
  }

  public static Call total() {
    return new Call(Method.TOTAL, 0, 0, 0);
  }

  public static Call deposit(int account, long amount) {
    return new Call(Method.DEPOSIT, account, 0, amount);
  }

  public static Call withdraw(int account, long amount) {
    return new Call(Method.WITHDRAW, account, 0, amount);
  }

  public static Call transfer(int from, int to, long amount) {
    return new Call(Method.TRANSFER, from, to, amount);
  }

  /** Returns the deposits that give a new bank these balances. */
  public static List<Call> funding(long... balances) {
    return IntStream.range(0, balances.length)
        .filter(account -> balances[account] > 0)
        .mapToObj(account -> deposit(account, balances[account]))
        .toList();
  }

  /** Makes the call and returns its result; 0 for a transfer. */
  public long on(Bank bank) {
    return switch (method) {
      case SIZE -> bank.getNumberOfAccounts();
      case READ -> bank.getAmount(account);
      case TOTAL -> bank.getTotalAmount();
      case DEPOSIT -> bank.deposit(account, amount);
      case WITHDRAW -> bank.withdraw(account, amount);
      case TRANSFER -> {
        bank.transfer(account, target, amount);
        yield 0;
      }
    };
  }

  public boolean writes() {
    return method == Method.DEPOSIT || method == Method.WITHDRAW || method == Method.TRANSFER;
  }

  /** Returns the arguments that the method takes, boxed. */
  public List<Object> arguments() {
    return switch (method) {
      case SIZE, TOTAL -> List.of();
      case READ -> List.of(account);
      case DEPOSIT, WITHDRAW -> List.of(account, amount);
      case TRANSFER -> List.of(account, target, amount);
    };
  }

  /** Writes an amount so that a reader need not count digits. */
  public static String spell(long amount) {
    if (amount == Long.MAX_VALUE || amount == Long.MIN_VALUE) {
      return amount > 0 ? "Long.MAX_VALUE" : "Long.MIN_VALUE";
    }
    long above = amount - Bank.MAX_AMOUNT;
    if (above < -9_999 || above > 9_999) {
      return Long.toString(amount);
    }
    return "MAX_AMOUNT" + (above == 0 ? "" : (above > 0 ? " + " : " - ") + Math.abs(above));
  }

  @Override
  public String toString() {
    return arguments().stream()
        .map(argument -> argument instanceof Long sum ? spell(sum) : argument.toString())
        .collect(Collectors.joining(", ", method.javaName + "(", ")"));
  }
}
