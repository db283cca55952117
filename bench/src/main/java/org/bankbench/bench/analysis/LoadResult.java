package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.results.TimedTurn;
import org.jspecify.annotations.Nullable;

/**
 * One subject, or the machine's floor, at one load.
 *
 * @param score its throughput; null for the floor
 * @param offered in calls a second, or {@link TimedTurn#FULL_SPEED}
 * @param turnsBehind those in which it did not get through its queue
 * @param byOperation empty for the floor
 * @param machineDecides whether the machine's own pauses pass the objective at this load
 */
public record LoadResult(
    @Nullable Score score,
    double offered,
    double achieved,
    int turns,
    int turnsBehind,
    Latency all,
    Map<String, Latency> byOperation,
    boolean machineDecides) {

  public static final String FLOOR = "floor";

  /** With fewer forks, Student's interval is too wide to be of use, and each turn is a batch. */
  static final int FEWEST_FORKS = 3;

  /** How some calls stand to an objective, by the 95% interval of its percentile. */
  public enum Verdict implements Labelled {
    MET,
    MISSED,
    UNDECIDED
  }

  /**
   * Returns a result for each load among those turns of some forks that are wanted, lowest first.
   */
  static List<LoadResult> of(
      @Nullable Score score, List<List<TimedTurn>> forks, Predicate<TimedTurn> wanted) {
    Map<Double, List<List<TimedTurn>>> byLoad = new TreeMap<>();
    for (List<TimedTurn> fork : forks) {
      fork.stream()
          .filter(wanted)
          .collect(Collectors.groupingBy(TimedTurn::offered))
          .forEach(
              (load, turns) -> byLoad.computeIfAbsent(load, _ -> new ArrayList<>()).add(turns));
    }
    return byLoad.values().stream().map(byFork -> of(score, byFork)).toList();
  }

  private static LoadResult of(@Nullable Score score, List<List<TimedTurn>> byFork) {
    List<TimedTurn> turns = byFork.stream().flatMap(List::stream).toList();
    List<List<TimedTurn>> batches =
        byFork.size() >= FEWEST_FORKS ? byFork : turns.stream().map(List::of).toList();
    List<String> operations =
        turns.stream()
            .flatMap(turn -> turn.calls().stream())
            .map(TimedTurn.Calls::operation)
            .distinct()
            .toList();
    Map<String, Latency> byOperation = new LinkedHashMap<>();
    if (operations.size() > 1) {
      operations.forEach(name -> byOperation.put(name, latency(batches, name::equals)));
    }
    Latency all = latency(batches, _ -> true);
    if (operations.size() == 1 && score != null) {
      byOperation.put(operations.getFirst(), all);
    }
    return new LoadResult(
        score,
        turns.getFirst().offered(),
        turns.stream().mapToDouble(TimedTurn::achieved).average().orElseThrow(),
        turns.size(),
        (int) turns.stream().filter(TimedTurn::behind).count(),
        all,
        byOperation,
        false);
  }

  LoadResult whereTheMachineDecides() {
    return new LoadResult(score, offered, achieved, turns, turnsBehind, all, byOperation, true);
  }

  /** Goes by the percentile's estimate, however wide its interval. */
  public boolean isBeyond(Objective objective) {
    return all.percentile(objective.percentile()).value() > objective.nanos();
  }

  private static Latency latency(List<List<TimedTurn>> batches, Predicate<String> operation) {
    return new Latency(batches.stream().map(batch -> TimedTurn.merge(batch, operation)).toList());
  }

  public String subject() {
    return score == null ? FLOOR : score.subject();
  }

  /** One bad turn among good ones may be the machine's doing. */
  public boolean keepsUp() {
    return 2 * turnsBehind <= turns;
  }

  public Verdict verdict(Objective objective) {
    return verdict(all, objective);
  }

  /**
   * Judges all its calls, or one operation's. A turn that fell behind may lack its slowest, and
   * where the machine decides, a subject that met the objective was only spared its pauses.
   */
  public Verdict verdict(Latency calls, Objective objective) {
    Verdict verdict = keepsUp() ? calls.against(objective) : Verdict.MISSED;
    boolean disturbed = score != null && score.isDisturbed();
    boolean doubtful = verdict == Verdict.MET && (turnsBehind > 0 || machineDecides);
    return disturbed || doubtful ? Verdict.UNDECIDED : verdict;
  }
}
