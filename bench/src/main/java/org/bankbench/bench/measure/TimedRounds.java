package org.bankbench.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.LoadSearch;
import org.bankbench.bench.results.TimedTurn;

/**
 * Gives a group's forks the turns in which every call is timed: at full speed, and at each load.
 *
 * <p>Rivals follow each other directly, and get the same arrivals. One of them also takes each turn
 * at a load without its bank, which gives the machine's floor.
 */
final class TimedRounds {
  private static final int WARM_UP_ROUNDS = 4;
  private static final long WARM_UP_NANOS = 10_000_000;

  /** The floor hardly depends on the rate, so a search measures it at one. */
  private static final double FLOOR_RATE_OF_A_SEARCH = 100_000;

  private final TurnRunner turns;
  private final CpuWatch cpus;
  private final RandomGenerator random;
  private final Runnable onProgress;
  private final List<List<TurnRunner.ForkPoint>> rivalSets;

  TimedRounds(TurnRunner turns, CpuWatch cpus, RandomGenerator random, Runnable onProgress) {
    this.turns = turns;
    this.cpus = cpus;
    this.random = random;
    this.onProgress = onProgress;
    rivalSets = turns.rivalSets();
  }

  void run() throws InterruptedException {
    // The points of a group have the same effort and code path.
    Point any = rivalSets.getFirst().getFirst().point();
    if (!any.hasTimedTurns()) {
      return;
    }
    warmUp(any);
    long nanos = TimeUnit.MILLISECONDS.toNanos(any.effort().iterationMillis());
    for (int turn = 0; turn < any.timedTurnsAtFullSpeed(); turn++) {
      round(_ -> Optional.of(TimedTurn.FULL_SPEED), Optional.empty(), _ -> nanos);
    }
    Load load = any.effort().load();
    for (int turn = 0; load != null && turn < load.turns(); turn++) {
      for (double rate : load.rates()) {
        round(_ -> Optional.of(rate), Optional.of(rate), load::turnNanos);
      }
      if (load.searches()) {
        round(
            log -> new LoadSearch(load, log.timed).next(log.throughput()),
            Optional.of(FLOOR_RATE_OF_A_SEARCH),
            load::turnNanos);
      }
    }
  }

  /**
   * Takes each path, so that none is new to the compiled code: waiting, falling behind, no bank.
   */
  private void warmUp(Point any) throws InterruptedException {
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (TurnRunner.ForkPoint turn : rivalSets.stream().flatMap(List::stream).toList()) {
        double speed = Math.max(1, turns.log(turn.point()).throughput());
        List<Offer> offers = new ArrayList<>();
        if (any.timedTurnsAtFullSpeed() > 0) {
          offers.add(new Offer(TimedTurn.FULL_SPEED, WARM_UP_NANOS, round, false));
        }
        if (any.effort().load() != null) {
          offers.add(new Offer(speed / 8, WARM_UP_NANOS / 10, round, true));
          offers.add(
              new Offer(round % 2 == 0 ? speed * 2 : speed / 8, WARM_UP_NANOS, round, false));
        }
        for (Offer offer : offers) {
          var _ = turns.take(turn, offer, false);
        }
      }
      turns.letCompilersCatchUp();
      onProgress.run();
    }
  }

  /** Gives a turn to each point that has a rate, and to the floor if it has one. */
  private void round(
      Function<PointTurns, Optional<Double>> rateOf,
      Optional<Double> floorRate,
      DoubleToLongFunction nanosAt)
      throws InterruptedException {
    for (List<TurnRunner.ForkPoint> rivals : rivalSets) {
      Collections.shuffle(rivals, random);
      long seed = random.nextLong();
      for (TurnRunner.ForkPoint turn : rivals) {
        Double rate = rateOf.apply(turns.log(turn.point())).orElse(null);
        if (rate != null) {
          take(turn, new Offer(rate, nanosAt.applyAsLong(rate), seed, false));
        }
      }
      for (TurnRunner.ForkPoint turn :
          floorRate.isEmpty() ? List.<TurnRunner.ForkPoint>of() : rivals) {
        if (take(
            turn, new Offer(floorRate.get(), nanosAt.applyAsLong(floorRate.get()), seed, true))) {
          break;
        }
      }
    }
  }

  /** Returns false if the fork has dropped out. */
  private boolean take(TurnRunner.ForkPoint turn, Offer offer) throws InterruptedException {
    onProgress.run();
    Optional<PointTurns.Taken> taken;
    do {
      taken = turns.take(turn, offer, true);
    } while (taken.isPresent() && !turns.log(turn.point()).addTimed(taken.get(), offer.nanos()));
    taken.flatMap(PointTurns.Taken::disturber).ifPresent(cause -> cpus.warnOf(turn.point(), cause));
    return taken.isPresent();
  }
}
