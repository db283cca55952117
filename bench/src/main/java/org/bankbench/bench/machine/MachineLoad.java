package org.bankbench.bench.machine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much of our CPUs other programs and the host have lately taken.
 *
 * <p>Linux gives these times in ticks that are as long as a whole turn. So the load is that of the
 * last half second or so, less what rounding alone could explain.
 */
public final class MachineLoad {
  private static final double SPAN_TICKS = 40;
  private static final double TICKS_BETWEEN_SAMPLES = 10;

  // The columns of a process's stat, after its name.
  private static final int FIRST_TIME = 11;
  private static final int TIMES_WITH_ENDED_CHILDREN = 4;

  /**
   * The load at one moment.
   *
   * @param otherCpus how many CPUs other programs kept busy
   * @param stolenShare the part of the time that the CPUs wanted, and the hypervisor withheld
   */
  public record Load(double otherCpus, double stolenShare) {}

  private record Sample(CpuTicks machine, long ourTicks) {}

  private final Path proc;
  private final Set<String> cpuNames;
  private final LongSupplier nanoClock;
  private final List<Sample> samples = new ArrayList<>();
  private List<Long> children = List.of();
  private @Nullable CpuTicks latest;

  // Sums in which the past fades.
  private double stolenTicks;
  private double wantedTicks;

  public MachineLoad(Cores cores) {
    this(Path.of("/proc"), cores.pinningOrder(), System::nanoTime);
  }

  MachineLoad(Path proc, List<Integer> cpus, LongSupplier nanoClock) {
    this.proc = proc;
    this.nanoClock = nanoClock;
    cpuNames = cpus.stream().map(cpu -> "cpu" + cpu).collect(Collectors.toSet());
  }

  public int cpus() {
    return cpuNames.size();
  }

  /** Forgets the past. From now on, these child processes are ours and not other programs. */
  public void restart(List<Long> childPids) {
    children = childPids;
    samples.clear();
    stolenTicks = 0;
    wantedTicks = 0;
    latest = read().orElse(null);
    if (latest != null) {
      samples.add(new Sample(latest, ourTicks()));
    }
  }

  /**
   * Returns the recent load; empty if the system does not tell.
   *
   * @param manyWakeUps whether we have woken threads very often since the last call. Waking an idle
   *     virtual CPU counts as stolen time, so that stretch then says nothing of the host.
   */
  public Optional<Load> recent(boolean manyWakeUps) {
    CpuTicks before = latest;
    CpuTicks now = read().orElse(null);
    if (before == null || now == null) {
      return Optional.empty();
    }
    latest = now;
    double kept = Math.exp((before.time() - now.time()) / SPAN_TICKS);
    stolenTicks = kept * stolenTicks + (manyWakeUps ? 0 : now.stolen() - before.stolen());
    wantedTicks = kept * wantedTicks + (manyWakeUps ? 0 : now.wantedSince(before));
    double stolenShare = (stolenTicks - now.rounding()) / Math.max(1, wantedTicks);
    return Optional.of(new Load(otherCpus(now), Math.clamp(stolenShare, 0, 1)));
  }

  private double otherCpus(CpuTicks now) {
    if (samples.size() == 1
        || now.time() - samples.getLast().machine().time() >= TICKS_BETWEEN_SAMPLES) {
      samples.add(new Sample(now, ourTicks()));
    }
    while (samples.size() > 2 && now.time() - samples.get(1).machine().time() >= SPAN_TICKS) {
      samples.removeFirst();
    }
    CpuTicks first = samples.getFirst().machine();
    CpuTicks last = samples.getLast().machine();
    long ours = samples.getLast().ourTicks() - samples.getFirst().ourTicks();
    double others = last.wantedSince(first) - (double) (last.stolen() - first.stolen() + ours);
    return Math.max(0, others - last.rounding()) / Math.max(1, last.time() - first.time());
  }

  private Optional<CpuTicks> read() {
    return CpuTicks.read(proc.resolve("stat"), cpuNames, nanoClock.getAsLong());
  }

  /** When a child ends, its time passes to its parent. */
  private long ourTicks() {
    return Stream.concat(Stream.of("self"), children.stream().map(String::valueOf))
        .flatMap(process -> KernelFiles.text(proc.resolve(process).resolve("stat")).stream())
        .map(stat -> stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1))
        .flatMap(fields -> Stream.of(fields).skip(FIRST_TIME).limit(TIMES_WITH_ENDED_CHILDREN))
        .mapToLong(Long::parseLong)
        .sum();
  }
}
