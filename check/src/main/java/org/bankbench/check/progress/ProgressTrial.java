package org.bankbench.check.progress;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.SampleUpdate;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;

/**
 * While one thread is stopped in {@code stopped}, another must finish {@code others}. No call of a
 * trial can be rightly refused, in whatever order they take effect.
 */
record ProgressTrial(Rule rule, int accounts, Call stopped, List<Call> others) {
  /**
   * Enough accounts that account 0 shares its lock under up to 256 stripes, by remainder or by
   * range.
   */
  private static final int MANY_ACCOUNTS = 260;

  private static final SampleUpdate MOVE_ONE = SampleUpdate.add(-1, 1);

  private static final List<Call> ON_FIRST_TWO =
      List.of(
          Call.deposit(0, 1),
          Call.withdraw(0, 1),
          Call.read(0),
          Call.transfer(0, 1, 1),
          Call.transfer(1, 0, 1),
          Call.readMany(1, 0),
          Call.update(MOVE_ONE, 1, 0));

  /** Returns the trials of a requirement, with the methods that the bank has and gets right. */
  static List<ProgressTrial> allFor(Requirement requirement, BankContext context) {
    return switch (requirement) {
      case FINE_GRAINED ->
          usable(context, ON_FIRST_TWO, Call.consolidate(1, 0)).stream()
              .map(
                  stopped ->
                      new ProgressTrial(
                          Rule.FINE_GRAINED,
                          MANY_ACCOUNTS,
                          stopped,
                          usable(context, elsewhere(stopped))))
              .toList();
      // The consolidation empties an account that no other call takes from.
      case LOCK_FREE ->
          everyPair(
              Rule.LOCK_FREE, usable(context, ON_FIRST_TWO, Call.total(), Call.consolidate(2, 0)));
      case SHARED_READS ->
          everyPair(
              Rule.SHARED_READS,
              usable(context, List.of(Call.read(0), Call.total(), Call.readMany(1, 0))));
    };
  }

  private static List<Call> usable(BankContext context, List<Call> calls, Call... more) {
    return Stream.concat(calls.stream(), Stream.of(more))
        .filter(call -> context.canCall(call.method()))
        .toList();
  }

  private static List<Call> elsewhere(Call stopped) {
    int first = stopped.accounts().size();
    List<Call> calls = new ArrayList<>();
    List<Call> consolidations = new ArrayList<>();
    for (int account = first; account < MANY_ACCOUNTS; account++) {
      int neighbour = account == first ? MANY_ACCOUNTS - 1 : account - 1;
      calls.add(Call.deposit(account, 1));
      calls.add(Call.withdraw(account, 1));
      calls.add(Call.read(account));
      calls.add(Call.transfer(account, neighbour, 1));
      calls.add(Call.readMany(account, neighbour));
      calls.add(Call.update(MOVE_ONE, account, neighbour));
      consolidations.add(Call.consolidate(account, neighbour));
    }
    // They come last, since they leave accounts empty.
    calls.addAll(consolidations);
    return calls;
  }

  /**
   * Each trial has only one other call. One that helps the stopped call to finish would hide that a
   * later one has to wait for it.
   */
  private static List<ProgressTrial> everyPair(Rule rule, List<Call> calls) {
    List<ProgressTrial> trials = new ArrayList<>();
    for (Call stopped : calls) {
      for (Call other : calls) {
        // A second consolidation has a source of its own, so that neither finds its source empty.
        Call second = other.method() == Call.Method.CONSOLIDATE ? Call.consolidate(3, 0) : other;
        int accounts = stopped.method() == Call.Method.CONSOLIDATE || !second.equals(other) ? 4 : 2;
        trials.add(new ProgressTrial(rule, accounts, stopped, List.of(second)));
      }
    }
    return trials;
  }
}
