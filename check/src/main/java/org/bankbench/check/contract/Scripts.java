package org.bankbench.check.contract;

import static org.bankbench.api.Bank.MAX_AMOUNT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bankbench.check.harness.Call;

/** The scripts of the contract layer, simplest first, so that the first to fail is short. */
final class Scripts {
  static final int ACCOUNTS = 3;
  private static final int RANDOM_LENGTH = 30;

  private static final long[][] BALANCES = {
    {10, 0, 0},
    {0, 0, 0},
    {10, 10, 10},
    {10, MAX_AMOUNT, 0},
    {MAX_AMOUNT - 10, 10, MAX_AMOUNT - 10},
    {MAX_AMOUNT, 0, MAX_AMOUNT}
  };

  /** 2^32 + 1 is 1 to a bank that narrows it to an int. */
  private static final long[] AMOUNTS = {
    1, 10, 11, 0, -1, (1L << 32) + 1, MAX_AMOUNT, MAX_AMOUNT + 1, Long.MAX_VALUE, Long.MIN_VALUE
  };

  private static final int[] INDEXES = {
    0, 1, 2, ACCOUNTS, -1, Integer.MAX_VALUE, Integer.MIN_VALUE
  };

  private Scripts() {}

  /** Every method with every boundary argument, from balances at and near both limits. */
  static List<Script> boundaries() {
    List<Script> scripts = new ArrayList<>();
    for (long[] balances : BALANCES) {
      for (Call call : boundaryCalls()) {
        scripts.add(afterFunding(balances, call));
      }
    }
    scripts = singleCausesFirst(scripts);
    // A bank of one account, in which no transfer is valid.
    scripts.add(afterFunding(new long[] {10}, Call.size()));
    scripts.add(afterFunding(new long[] {10}, Call.transfer(0, 1, 1)));
    // Past any small stripe count, with a total that a double cannot hold.
    long[] many = LongStream.rangeClosed(1, 130).map(i -> MAX_AMOUNT - 2 * i - 1).toArray();
    scripts.add(afterFunding(many, Call.deposit(64, 1)));
    for (int other : new int[] {16, 64, 128, 129}) {
      scripts.add(afterFunding(many, Call.transfer(other, 0, 1)));
    }
    return scripts;
  }

  /** A call with one cause for refusal shows best which cause the bank mishandles. */
  static List<Script> singleCausesFirst(List<Script> scripts) {
    Map<Boolean, List<Script>> parts =
        scripts.stream().collect(Collectors.partitioningBy(Scripts::endsInSeveralCategories));
    return Stream.of(false, true)
        .map(parts::get)
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A total and a consolidation of the fewest full accounts whose sum does not fit a long. */
  static List<Script> sumOverflow() {
    long[] full =
        LongStream.generate(() -> MAX_AMOUNT).limit(Long.MAX_VALUE / MAX_AMOUNT + 1).toArray();
    return List.of(
        afterFunding(full, Call.total()),
        afterFunding(full, Call.consolidate(IntStream.range(0, full.length).toArray())));
  }

  /** Mostly valid calls, for faults that need a history. */
  static Script random(Random random) {
    return new Script(
        ACCOUNTS, Stream.generate(() -> randomCall(random)).limit(RANDOM_LENGTH).toList());
  }

  /** The same, with one call in three from those that name a list of accounts. */
  static Script randomWithLedgerCalls(Random random) {
    return new Script(
        ACCOUNTS,
        Stream.generate(
                () ->
                    random.nextInt(3) == 0 ? LedgerScripts.randomCall(random) : randomCall(random))
            .limit(RANDOM_LENGTH)
            .toList());
  }

  private static boolean endsInSeveralCategories(Script script) {
    Oracle oracle = new Oracle(script.accounts(), false);
    script.calls().subList(0, script.calls().size() - 1).forEach(oracle::next);
    return oracle.categories(script.calls().getLast()).size() > 1;
  }

  private static Call randomCall(Random random) {
    int account = randomIndex(random);
    long amount =
        switch (random.nextInt(8)) {
          case 0 -> AMOUNTS[random.nextInt(AMOUNTS.length)];
          case 1 -> MAX_AMOUNT - random.nextInt(20);
          default -> random.nextInt(1, 10);
        };
    return switch (random.nextInt(8)) {
      case 0 -> Call.read(account);
      case 1 -> Call.total();
      case 2, 3, 4 -> Call.deposit(account, amount);
      case 5 -> Call.withdraw(account, amount);
      default -> Call.transfer(account, randomIndex(random), amount);
    };
  }

  private static int randomIndex(Random random) {
    return INDEXES[random.nextInt(random.nextInt(10) == 0 ? INDEXES.length : ACCOUNTS)];
  }

  private static List<Call> boundaryCalls() {
    // Calls that are never refused come first, so no refusal is blamed for a fault of the funding.
    List<Call> calls = new ArrayList<>(List.of(Call.size(), Call.total()));
    for (int index : INDEXES) {
      calls.add(Call.read(index));
    }
    for (long amount : AMOUNTS) {
      for (int index : INDEXES) {
        calls.add(Call.deposit(index, amount));
        calls.add(Call.withdraw(index, amount));
        calls.add(Call.transfer(0, index, amount));
        if (index != 0) {
          calls.add(Call.transfer(index, 0, amount));
        }
      }
      calls.add(Call.transfer(2, 1, amount));
      calls.add(Call.transfer(2, 2, amount));
      calls.add(Call.transfer(ACCOUNTS, ACCOUNTS, amount));
    }
    return calls;
  }

  static Script afterFunding(long[] balances, Call call) {
    List<Call> calls = new ArrayList<>(Call.funding(balances));
    calls.add(call);
    return new Script(balances.length, calls);
  }
}
