package org.bankbench.simulator.runtime;

import java.util.Arrays;
import java.util.BitSet;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.SimulatedMachine;
import org.jspecify.annotations.Nullable;

/**
 * Cache coherence: a line has one owner that may write it, or any number of readers.
 *
 * <p>Caches never overflow, and a line that no other core has written costs nothing to fetch. What
 * a single thread loses to memory is already in the price of an ordinary access.
 */
final class Caches {
  /** A new owner keeps the line for this share of a transfer. */
  private static final double KEEP = 0.25;

  /** Without some noise, threads fall into a lockstep that no machine keeps. */
  private static final double JITTER = 0.1;

  /** For so long after a transfer, others may want the line at any moment. */
  private static final double IN_DEMAND_NANOS = 10_000;

  /** How far a core may run ahead of the others on lines that are not in demand. */
  private static final double RUN_AHEAD_NANOS = 2_000;

  private final Simulation simulation;
  private final SimulatedMachine machine;
  private final int lineShift;
  private final int words;

  private @Nullable Line[] lines = new Line[1 << 8];

  Caches(Simulation simulation, SimulatedMachine machine) {
    this.simulation = simulation;
    this.machine = machine;
    lineShift = Integer.numberOfTrailingZeros(machine.lineBytes());
    words = machine.lineBytes() / Line.WORD_BYTES;
  }

  /** Returns when the core holds the variable's line, and it is this access's turn. */
  Line access(Core core, @Nullable Object base, long offset, Width width, Site site) {
    long address = simulation.heap.addressOf(base, offset);
    Line line = lineAt(address, core);
    int word = (int) (address / Line.WORD_BYTES) & (words - 1);
    boolean writes = site.mode.writes;
    simulation.scheduler.keepPace(core, slack(core, line, site.mode));
    if (!line.serves(core.id, writes)) {
      fetch(core, line, word, base, site);
      core.misses.fetched(width.reference(base, offset));
    }
    if (core.misses.hasDoubts() && line.isTrulyShared(core.id, word, writes)) {
      core.misses.resolveDoubts(line, site);
    }
    line.noteUse(core.id, word, writes);
    if (writes) {
      // A core that has run ahead must not let another see the write before it was made.
      line.freeAt = Math.max(line.freeAt, core.now);
    }
    return line;
  }

  private Line lineAt(long address, Core core) {
    int index = (int) (address >> lineShift);
    if (index >= lines.length) {
      lines = Arrays.copyOf(lines, 2 * index);
    }
    Line line = lines[index];
    if (line == null) {
      line = new Line(core.id);
      lines[index] = line;
    }
    return line;
  }

  /** Switching between cores is what a simulation costs, so each runs as far as is safe. */
  private double slack(Core core, Line line, Mode mode) {
    if (!line.serves(core.id, mode.writes) && (mode.writes || line.wasWritten())) {
      return 0;
    }
    boolean inDemand =
        (mode == Mode.ORDERED_READ && core.spin.isLooping())
            || (mode.writes && line.holders != null)
            || core.now < line.lastTransfer + IN_DEMAND_NANOS;
    return inDemand ? 0 : RUN_AHEAD_NANOS;
  }

  private void fetch(Core core, Line line, int word, @Nullable Object base, Site site) {
    boolean writes = site.mode.writes;
    BitSet holders = line.share(simulation.cores.length, words);
    if (writes || line.wasWritten()) {
      transfer(core, line, holders, word, base, site);
    }
    core.spin.disturb();
    Transaction.abortRivals(simulation, line, core, site);
    if (writes) {
      for (int other = holders.nextSetBit(0); other >= 0; other = holders.nextSetBit(other + 1)) {
        simulation.cores[other].spin.lineChanges(line, line.lastTransfer);
      }
      holders.clear();
    }
    holders.set(core.id);
    line.owner = writes ? core.id : Line.NOBODY;
  }

  /** Waits for the line's earlier transfers, and pays for this one. */
  private void transfer(
      Core core, Line line, BitSet holders, int word, @Nullable Object base, Site site) {
    boolean writes = site.mode.writes;
    double asked = core.now;
    double passage = writes ? farthest(core.id, holders) : nearest(core.id, holders);
    if (line.freeAt > asked && line.lastAsker != core.id) {
      passage = machine.passageNanos(core.id, line.lastAsker);
    }
    double nanos = simulation.jittered(passage, JITTER);
    core.now = Math.max(asked, line.lastAsker == core.id ? asked : line.freeAt);
    line.freeAt = core.now + nanos * (writes ? 1 + KEEP : 1);
    line.lastAsker = core.id;
    simulation.scheduler.keepPace(core, 0);
    line.lastTransfer = core.now;
    Cause cause = line.isTrulyShared(core.id, word, writes) ? Cause.SHARING : Cause.FALSE_SHARING;
    core.misses.pay(line, base, site, cause, asked, nanos);
  }

  /** A reader is served by the nearest copy. */
  private double nearest(int core, BitSet holders) {
    if (holdsAny(holders, core, machine.coresPerCluster())) {
      return machine.clusterNanos();
    }
    return holdsAny(holders, core, machine.coresPerNode())
        ? machine.nodeNanos()
        : machine.remoteNanos();
  }

  /** A writer waits until the farthest copy is gone. */
  private double farthest(int core, BitSet holders) {
    return Math.max(
        machine.passageNanos(core, holders.nextSetBit(0)),
        machine.passageNanos(core, holders.length() - 1));
  }

  private static boolean holdsAny(BitSet holders, int core, int groupSize) {
    int first = core - core % groupSize;
    int holder = holders.nextSetBit(first);
    return holder >= 0 && holder < first + groupSize;
  }
}
