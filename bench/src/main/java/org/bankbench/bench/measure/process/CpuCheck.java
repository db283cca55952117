package org.bankbench.bench.measure.process;

import java.util.Optional;
import org.bankbench.bench.machine.MachineLoad.Load;
import org.bankbench.bench.measure.fork.CpuUse;
import org.bankbench.bench.results.Disturber;

/**
 * Whether the workers of one turn had their CPUs.
 *
 * <p>Waiting for a CPU proves nothing by itself: a thread waits after every unpark, and so do more
 * threads than CPUs. A turn is disturbed only as far as somebody else was also using the CPUs that
 * the workers waited for.
 *
 * @param cpus how many the run may use
 * @param pinned whether the workers were unable to move to a free CPU
 */
public record CpuCheck(CpuUse use, Load load, int cpus, boolean pinned) {
  /** The part of their processor time that the workers may lose. */
  private static final double MOST_LOST = 0.15;

  /** Higher, because it is an average over many turns, of which most may have lost nothing. */
  private static final double MOST_STOLEN = 0.25;

  /** A worker that is runnable for less of a turn than this does not claim a CPU. */
  private static final double LEAST_CLAIM = 0.1;

  /** Says whether the user left the check on. */
  public static boolean isEnabled() {
    return !"off".equalsIgnoreCase(System.getenv("BANKBENCH_CPU_CHECK"));
  }

  /** Returns the part of the turn in which workers that could run did run. */
  public double share() {
    return use.running() / (use.running() + use.waiting()) * (1 - load.stolenShare());
  }

  public Optional<Disturber> disturber() {
    if (lostTo(use.ownThreads()) > MOST_LOST) {
      return Optional.of(Disturber.OWN_THREADS);
    }
    if (lostTo(use.ownThreads() + load.otherCpus()) > MOST_LOST) {
      return Optional.of(
          use.ownThreads() > load.otherCpus() ? Disturber.OWN_THREADS : Disturber.OTHER_PROGRAMS);
    }
    return load.stolenShare() > MOST_STOLEN ? Optional.of(Disturber.HOST) : Optional.empty();
  }

  private double lostTo(double busyCpus) {
    double claimed = Math.ceil(use.running() + use.waiting() - LEAST_CLAIM);
    double spare = pinned ? 0 : Math.max(0, cpus - claimed);
    double taken = Math.min(use.waiting(), Math.max(0, busyCpus - spare));
    return taken / (use.running() + taken);
  }
}
