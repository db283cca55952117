package org.bankbench.check.harness;

import static java.util.stream.Collectors.joining;

import java.util.LinkedList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.toolkit.userbank.bank.Consolidator;
import org.jspecify.annotations.Nullable;

/**
 * One call of a method of {@link Bank} or {@link Ledger}.
 *
 * @param accounts the indices that it names, in the order of the arguments
 * @param amount 0 if the method takes none
 * @param function the update of {@link Method#UPDATE}; otherwise null
 */
public record Call(
    Method method, List<Integer> accounts, long amount, @Nullable SampleUpdate function) {
  private static final long[] NOTHING = {};
  private static final int MOST_LISTED = 8;

  /** The methods of {@link Bank}, then those that {@link Ledger} adds. */
  public enum Method {
    SIZE("getNumberOfAccounts"),
    READ("getAmount"),
    TOTAL("getTotalAmount"),
    DEPOSIT("deposit"),
    WITHDRAW("withdraw"),
    TRANSFER("transfer"),
    READ_MANY("getAmounts"),
    UPDATE("update"),
    CONSOLIDATE("consolidate");

    private final String javaName;

    Method(String javaName) {
      this.javaName = javaName;
    }

    public String javaName() {
      return javaName;
    }

    /** Says whether a bank may lack this method. */
    public boolean isOptional() {
      return compareTo(READ_MANY) >= 0;
    }

    /** Says whether a bank has this method. */
    boolean isOf(Bank bank) {
      return !isOptional()
          || bank instanceof Ledger
          || (this == CONSOLIDATE && bank instanceof Consolidator);
    }
  }

  public static Call size() {
    return new Call(Method.SIZE, List.of(), 0, null);
  }

  public static Call read(int account) {
    return new Call(Method.READ, List.of(account), 0, null);
  }

  public static Call total() {
    return new Call(Method.TOTAL, List.of(), 0, null);
  }

  public static Call deposit(int account, long amount) {
    return new Call(Method.DEPOSIT, List.of(account), amount, null);
  }

  public static Call withdraw(int account, long amount) {
    return new Call(Method.WITHDRAW, List.of(account), amount, null);
  }

  public static Call transfer(int from, int to, long amount) {
    return new Call(Method.TRANSFER, List.of(from, to), amount, null);
  }

  public static Call readMany(int... accounts) {
    return new Call(Method.READ_MANY, boxed(accounts), 0, null);
  }

  public static Call update(SampleUpdate function, int... accounts) {
    return new Call(Method.UPDATE, boxed(accounts), 0, function);
  }

  /** Returns the call that empties all these accounts but the last into the last. */
  public static Call consolidate(int... sourcesThenTarget) {
    return new Call(Method.CONSOLIDATE, boxed(sourcesThenTarget), 0, null);
  }

  /** Returns the deposits that give a new bank these balances. */
  public static List<Call> funding(long... balances) {
    return IntStream.range(0, balances.length)
        .filter(account -> balances[account] > 0)
        .mapToObj(account -> deposit(account, balances[account]))
        .toList();
  }

  /** Returns the first account named: the source of a transfer. */
  public int account() {
    return accounts.getFirst();
  }

  /** Returns the last account named: the target of a transfer or a consolidation. */
  public int target() {
    return accounts.getLast();
  }

  /** Returns every account named but the last. */
  List<Integer> sources() {
    return List.copyOf(accounts.subList(0, accounts.size() - 1));
  }

  /** Makes the call on a bank that has its method. Returns its results: none, one or several. */
  public long[] on(Bank bank) {
    return switch (method) {
      case SIZE -> new long[] {bank.getNumberOfAccounts()};
      case READ -> new long[] {bank.getAmount(account())};
      case TOTAL -> new long[] {bank.getTotalAmount()};
      case DEPOSIT -> new long[] {bank.deposit(account(), amount)};
      case WITHDRAW -> new long[] {bank.withdraw(account(), amount)};
      case TRANSFER -> {
        bank.transfer(account(), target(), amount);
        yield NOTHING;
      }
      case READ_MANY -> ((Ledger) bank).getAmounts(unboxed(accounts)).clone();
      case UPDATE -> {
        ((Ledger) bank).update(unboxed(accounts), Objects.requireNonNull(function));
        yield NOTHING;
      }
      case CONSOLIDATE -> {
        consolidateOn(bank, sources(), target());
        yield NOTHING;
      }
    };
  }

  /** Calls either kind of bank that can consolidate. It gets a list that it may sort or extend. */
  @SuppressWarnings("JdkObsolete")
  public static void consolidateOn(Bank bank, List<Integer> sources, int target) {
    // Lincheck instruments every class that a call uses. It keeps its own data in ArrayLists, so
    // one here would make the rest of the model check take half as long again.
    List<Integer> copy = new LinkedList<>(sources);
    if (bank instanceof Ledger ledger) {
      ledger.consolidate(copy, target);
    } else {
      ((Consolidator) bank).consolidate(copy, target);
    }
  }

  /** Returns a new array. A plain loop, since the model checker would explore a stream's steps. */
  public static int[] unboxed(List<Integer> indices) {
    int[] array = new int[indices.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = indices.get(i);
    }
    return array;
  }

  public boolean writes() {
    return switch (method) {
      case SIZE, READ, TOTAL, READ_MANY -> false;
      case DEPOSIT, WITHDRAW, TRANSFER, UPDATE, CONSOLIDATE -> true;
    };
  }

  /** Returns the arguments that the method takes, boxed, with a list for an array. */
  public List<Object> arguments() {
    return switch (method) {
      case SIZE, TOTAL -> List.of();
      case READ -> List.of(account());
      case DEPOSIT, WITHDRAW -> List.of(account(), amount);
      case TRANSFER -> List.of(account(), target(), amount);
      case READ_MANY -> List.<Object>of(accounts);
      case UPDATE -> List.of(accounts, Objects.requireNonNull(function));
      case CONSOLIDATE -> List.of(sources(), target());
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

  /** Writes what {@link #on} returned, for a method that returns something. */
  public String spellResults(long[] results) {
    return method == Method.READ_MANY
        ? spellArgument(LongStream.of(results).boxed().toList())
        : spell(results[0]);
  }

  @Override
  public String toString() {
    return arguments().stream()
        .map(this::spellArgument)
        .collect(joining(", ", method.javaName + "(", ")"));
  }

  private String spellArgument(Object argument) {
    return switch (argument) {
      case Long sum -> spell(sum);
      case SampleUpdate update -> update.spell(accounts.size());
      case List<?> list ->
          shortened(list).map(this::spellArgument).collect(joining(", ", "[", "]"));
      default -> argument.toString();
    };
  }

  private static Stream<?> shortened(List<?> list) {
    int half = MOST_LISTED / 2;
    return list.size() <= MOST_LISTED
        ? list.stream()
        : Stream.of(
                list.subList(0, half),
                List.of("..."),
                list.subList(list.size() - half, list.size()))
            .flatMap(List::stream);
  }

  private static List<Integer> boxed(int[] indices) {
    return IntStream.of(indices).boxed().toList();
  }
}
