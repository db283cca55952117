package org.bankbench.check.harness;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.check.harness.Call.Method;
import org.bankbench.check.harness.Fault.Symptom;

/**
 * What the contract layer has found wrong so far. Every later check avoids those calls, so that one
 * mistake counts once and a sequential mistake is never reported as a race.
 */
public record KnownFaults(List<Fault> all) {
  public static final KnownFaults NONE = new KnownFaults(List.of());

  public KnownFaults {
    all = List.copyOf(all);
  }

  /** Reads what {@link #line} wrote. */
  public static KnownFaults parse(String line) {
    return new KnownFaults(
        Stream.of(line.split(";", -1)).filter(it -> !it.isEmpty()).map(Fault::parse).toList());
  }

  public String line() {
    return all.stream().map(Fault::encode).collect(joining(";"));
  }

  public KnownFaults plus(List<Fault> more) {
    return new KnownFaults(Stream.concat(all.stream(), more.stream()).toList());
  }

  /**
   * Says whether a call must not be made. If a method's ordinary calls fail, all its calls are
   * excluded.
   */
  public boolean excludes(Method method, Set<CallCategory> categories) {
    return of(method, Symptom.UNUSABLE)
        .anyMatch(
            it -> it.category() == CallCategory.ORDINARY || categories.contains(it.category()));
  }

  /** Says whether withdrawals and transfers can be made on accounts that run out of money. */
  public boolean allowsEmptyAccounts() {
    return allows(Set.of(CallCategory.TOO_LITTLE, CallCategory.EMPTIES));
  }

  /** Says whether the calls of a plain bank can be made on accounts that run out of room. */
  public boolean allowsFullAccounts() {
    return allows(Set.of(CallCategory.NO_ROOM, CallCategory.FILLS, CallCategory.LARGE));
  }

  /** Says whether the plainest calls work. Without that there is no concurrency to judge. */
  public boolean allowsOrdinaryCalls() {
    return allows(Set.of());
  }

  /** Says whether an exception is this bank's way of refusing such a call. */
  public boolean isRefusal(Method method, Set<CallCategory> categories, Throwable thrown) {
    return of(method, Symptom.WRONG_EXCEPTION)
        .anyMatch(
            it ->
                categories.contains(it.category())
                    && it.exception().equals(thrown.getClass().getName()));
  }

  public boolean returnsWrongValue(Method method) {
    return of(method, Symptom.WRONG_RETURN).findAny().isPresent();
  }

  /** Names the faults that a concurrent layer would meet; empty if there are none. */
  public String describe() {
    Set<CallCategory> neverMet =
        Set.of(
            CallCategory.BAD_AMOUNT,
            CallCategory.NO_ACCOUNTS,
            CallCategory.SAME_ACCOUNT,
            CallCategory.NAMED_TWICE,
            CallCategory.UPDATE_THROWS,
            CallCategory.WRONG_LENGTH,
            CallCategory.HUGE_AMOUNT);
    return all.stream()
        .filter(it -> !neverMet.contains(it.category()) && it.method() != Method.SIZE)
        .filter(
            it -> it.category() != CallCategory.NO_SUCH_ACCOUNT || it.method() == Method.TRANSFER)
        .map(Fault::describe)
        .distinct()
        .collect(joining(", "));
  }

  /** A fault in an optional method keeps out only that method's calls. */
  private boolean allows(Set<CallCategory> categories) {
    return Stream.of(Method.values())
        .filter(method -> !method.isOptional())
        .noneMatch(method -> method != Method.SIZE && excludes(method, categories));
  }

  private Stream<Fault> of(Method method, Symptom symptom) {
    return all.stream().filter(it -> it.method() == method && it.symptom() == symptom);
  }
}
