package org.bankbench.check.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Call.Method;
import org.bankbench.check.harness.SampleUpdate;
import org.bankbench.check.model.Rule;
import org.bankbench.simulator.model.Work;

/**
 * Random calls on three accounts.
 *
 * @param methods those that the bank has, and gets right on one thread
 * @param mayRunDry whether calls may be refused, which only a bank with no known fault is asked
 */
public record BankSchedules(String providerClass, List<Method> methods, boolean mayRunDry)
    implements Schedules {
  private static final int ACCOUNTS = 3;
  private static final int LARGEST_AMOUNT = 9;
  private static final long SOME = 10;
  private static final long PLENTY = 1_000;

  public static BankSchedules of(BankContext context) {
    boolean sound = context.faults().all().isEmpty();
    List<Method> methods =
        Stream.of(Method.values())
            .filter(method -> method != Method.SIZE && context.canCall(method))
            .filter(
                method ->
                    !context.faults().returnsWrongValue(method)
                        && (sound || method != Method.CONSOLIDATE))
            .toList();
    return new BankSchedules(context.provider().getClass().getName(), methods, sound);
  }

  @Override
  public Work work(Shape shape, Outcomes outcomes) throws ReflectiveOperationException {
    // One attempt makes the fallback frequent; the usual number makes retries so.
    BankOptions options =
        shape.seed() % 3 == 0 ? BankOptions.DEFAULTS.withHardwareAttempts(1) : BankOptions.DEFAULTS;
    Bank bank = BankContext.newProvider(Class.forName(providerClass)).create(ACCOUNTS, options);
    funding().forEach(call -> call.on(bank));
    List<List<Call>> calls = calls(shape);
    return new Work() {
      @Override
      public Runnable callOf(int thread) {
        int[] next = {0};
        return () -> {
          Call call = calls.get(thread).get(next[0]);
          outcomes.add(
              thread,
              outcome(
                  keepsTotal(shape) ? watched(bank, call, thread, outcomes) : () -> call.on(bank)));
          next[0]++;
        };
      }

      @Override
      public void verify() {
        calls
            .getLast()
            .forEach(call -> outcomes.add(shape.threads(), outcome(() -> call.on(bank))));
      }
    };
  }

  @Override
  public Model model(Shape shape) {
    return new Balances(
        calls(shape), IntStream.range(0, ACCOUNTS).mapToLong(_ -> opening()).toArray());
  }

  @Override
  public List<String> opening(Shape shape) {
    return List.of("each of " + ACCOUNTS + " accounts has " + opening());
  }

  @Override
  public String describe(Shape shape, int thread, int index) {
    return calls(shape).get(thread).get(index).toString();
  }

  @Override
  public Rule rule() {
    return Rule.ISOLATED_FROM_FALLBACK;
  }

  private long opening() {
    return mayRunDry ? SOME : PLENTY;
  }

  private List<Call> funding() {
    return Call.funding(opening(), opening(), opening());
  }

  /** In every other schedule no money comes or goes, so an update can tell a torn view. */
  private static boolean keepsTotal(Shape shape) {
    return shape.seed() % 2 == 0;
  }

  /** Returns each thread's calls, and then the reads that follow them. */
  private List<List<Call>> calls(Shape shape) {
    var random = new SplittableRandom(shape.seed());
    List<Method> usable = new ArrayList<>(methods);
    if (keepsTotal(shape)) {
      usable.removeAll(List.of(Method.DEPOSIT, Method.WITHDRAW));
    }
    List<List<Call>> calls = new ArrayList<>();
    for (int thread = 0; thread < shape.threads(); thread++) {
      calls.add(new ArrayList<>());
      for (int index = 0; index < shape.callsEach(); index++) {
        calls.getLast().add(call(usable.get(random.nextInt(usable.size())), random));
      }
    }
    calls.add(
        methods.contains(Method.READ)
            ? List.of(Call.read(0), Call.read(1), Call.read(2))
            : List.of());
    return calls;
  }

  private static Call call(Method method, SplittableRandom random) {
    int one = random.nextInt(ACCOUNTS);
    int other = (one + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
    long amount = 1L + random.nextInt(LARGEST_AMOUNT);
    return switch (method) {
      case SIZE -> Call.size();
      case READ -> Call.read(one);
      case TOTAL -> Call.total();
      case DEPOSIT -> Call.deposit(one, amount);
      case WITHDRAW -> Call.withdraw(one, amount);
      case TRANSFER -> Call.transfer(one, other, amount);
      case READ_MANY -> Call.readMany(one, other);
      case UPDATE -> Call.update(SampleUpdate.ROTATE, one, other, ACCOUNTS - one - other);
      case CONSOLIDATE -> Call.consolidate(one, other);
    };
  }

  /** A transaction that reads the lock late is aborted in the end, but has run on torn data. */
  private Attempt watched(Bank bank, Call call, int thread, Outcomes outcomes) {
    if (call.method() != Method.UPDATE) {
      return () -> call.on(bank);
    }
    return () -> {
      ((Ledger) bank)
          .update(
              Call.unboxed(call.accounts()),
              balances -> {
                long sum = balances[0] + balances[1] + balances[2];
                if (sum != ACCOUNTS * opening()) {
                  outcomes.sawImpossible(
                      thread,
                      "an update was given balances that add up to "
                          + sum
                          + ", which they never did");
                }
                return SampleUpdate.ROTATE.apply(balances);
              });
      return new long[0];
    };
  }

  private interface Attempt {
    long[] results();
  }

  private static String outcome(Attempt attempt) {
    try {
      return Outcomes.returning(attempt.results());
    } catch (IllegalStateException refusal) {
      return "is refused";
    }
  }

  private static final class Balances implements Model {
    private final List<List<Call>> calls;
    private final long[] balances;

    Balances(List<List<Call>> calls, long[] balances) {
      this.calls = calls;
      this.balances = balances;
    }

    @Override
    public String state() {
      return Arrays.toString(balances);
    }

    @Override
    public String next(int thread, int index) {
      SequentialBank bank = new SequentialBank(ACCOUNTS);
      Call.funding(balances).forEach(call -> call.on(bank));
      String outcome = outcome(() -> calls.get(thread).get(index).on(bank));
      Arrays.setAll(balances, bank::getAmount);
      return outcome;
    }

    @Override
    public Model copy() {
      return new Balances(calls, balances.clone());
    }
  }
}
