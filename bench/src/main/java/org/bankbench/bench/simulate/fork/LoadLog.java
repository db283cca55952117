package org.bankbench.bench.simulate.fork;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.bankbench.bench.results.TimedTurn;

/**
 * The calls of a simulation under a load, and when each worker's next is due. It is not rewritten,
 * so keeping it takes no simulated time.
 */
public final class LoadLog {
  /** The calls are cut into so many parts, and the first of those is the warm-up. */
  private static final int PARTS = 5;

  private final double perSecond;
  private final long seed;
  private final double[] due;
  private final List<Call> calls = new ArrayList<>();

  private record Call(int worker, int kind, long latency, long busy, boolean onTime) {}

  LoadLog(double perSecond, int workers, long seed) {
    this.perSecond = perSecond;
    this.seed = seed;
    due = new double[workers];
  }

  /** Says whether a worker serves the load, as all but the auditors do. */
  public boolean paces(int worker) {
    return worker < due.length;
  }

  public long seed() {
    return seed;
  }

  public void begin(int worker, long now, double gap) {
    due[worker] = now + gap * meanGap();
  }

  public long due(int worker) {
    return (long) due[worker];
  }

  /** Takes the time at which the worker was free for this call, and the gap to its next. */
  public void ended(int worker, int kind, long free, long end, double gap) {
    long start = Math.max(free, due(worker));
    calls.add(new Call(worker, kind, end - due(worker), end - start, free < start));
    due[worker] += gap * meanGap();
  }

  List<TimedTurn> turns(List<String> kinds, double achieved) {
    List<Call> secondHalf = calls.subList(calls.size() / 2, calls.size());
    boolean behind =
        secondHalf.stream().filter(Call::onTime).map(Call::worker).distinct().count() < due.length;
    return IntStream.range(1, PARTS)
        .mapToObj(
            part -> calls.subList(part * calls.size() / PARTS, (part + 1) * calls.size() / PARTS))
        .map(part -> new TimedTurn(perSecond, achieved, behind, false, byKind(part, kinds)))
        .toList();
  }

  private double meanGap() {
    return 1e9 * due.length / perSecond;
  }

  private static List<TimedTurn.Calls> byKind(List<Call> part, List<String> kinds) {
    List<TimedTurn.Calls> all = new ArrayList<>();
    part.stream()
        .collect(Collectors.groupingBy(Call::kind, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, some) -> {
              Histogram latencies = new Histogram(TimedTurn.DIGITS);
              some.forEach(call -> latencies.recordValue(call.latency));
              double busy = some.stream().mapToDouble(call -> (double) call.busy).sum();
              all.add(TimedTurn.Calls.of(kinds.get(kind), busy, latencies));
            });
    return all;
  }
}
