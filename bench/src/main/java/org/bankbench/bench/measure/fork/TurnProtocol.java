package org.bankbench.bench.measure.fork;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.bankbench.bench.results.Metric;

/**
 * What a fork and its parent say to each other.
 *
 * <pre>
 * fork:   its process id
 * fork:   ready
 * parent: the index of a point, or END      } once for
 * fork:   that turn's report, then ready    } each turn; no "ready" after the last
 * </pre>
 */
public final class TurnProtocol {
  public static final int READY = 1;

  /** In place of a point: the fork's spare turns are not needed. */
  public static final int END = -1;

  private static final Metric[] METRICS = Metric.values();

  /** What one turn gave, and whether the subject has so far started threads of its own. */
  public record TurnReport(Map<Metric, Double> sample, boolean ownThreads, CpuUse cpus) {}

  private TurnProtocol() {}

  @SuppressWarnings("EnumOrdinal") // Both ends run the same build.
  static void write(TurnReport report, DataOutputStream out) throws IOException {
    out.writeBoolean(report.ownThreads());
    out.writeDouble(report.cpus().running());
    out.writeDouble(report.cpus().waiting());
    out.writeDouble(report.cpus().ownThreads());
    out.writeDouble(report.cpus().wakeUpsPerSecond());
    out.writeByte(report.sample().size());
    for (Map.Entry<Metric, Double> value : report.sample().entrySet()) {
      out.writeByte(value.getKey().ordinal());
      out.writeDouble(value.getValue());
    }
  }

  public static TurnReport read(DataInputStream in) throws IOException {
    boolean ownThreads = in.readBoolean();
    CpuUse cpus = new CpuUse(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    Map<Metric, Double> sample = new EnumMap<>(Metric.class);
    for (int left = in.readByte(); left > 0; left--) {
      sample.put(METRICS[in.readByte()], in.readDouble());
    }
    sample.values().removeIf(value -> !Double.isFinite(value));
    return new TurnReport(sample, ownThreads, cpus);
  }
}
