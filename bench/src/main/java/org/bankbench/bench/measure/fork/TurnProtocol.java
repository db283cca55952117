package org.bankbench.bench.measure.fork;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.TimedTurn;
import org.jspecify.annotations.Nullable;

/**
 * What a fork and its parent say to each other.
 *
 * <pre>
 * fork:   its process id
 * fork:   ready
 * parent: the index of a point and any offer, or END   } once for
 * fork:   that turn's report, then ready               } each turn; no "ready" after the last
 * </pre>
 */
public final class TurnProtocol {
  public static final int READY = 1;

  /** In place of a point: the fork's spare turns are not needed. */
  public static final int END = -1;

  private static final Metric[] METRICS = Metric.values();

  /**
   * What one turn gave, and whether the subject has so far started threads of its own.
   *
   * @param timed null unless the turn had an offer; then the sample is empty
   */
  public record TurnReport(
      Map<Metric, Double> sample, @Nullable TimedTurn timed, boolean ownThreads, CpuUse cpus) {}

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
    TimedTurn timed = report.timed();
    out.writeBoolean(timed != null);
    if (timed != null) {
      out.writeDouble(timed.offered());
      out.writeDouble(timed.achieved());
      out.writeBoolean(timed.behind());
      out.writeBoolean(timed.floor());
      out.writeByte(timed.calls().size());
      for (TimedTurn.Calls calls : timed.calls()) {
        out.writeUTF(calls.operation());
        out.writeLong(calls.count());
        out.writeDouble(calls.busyNanos());
        out.writeUTF(calls.histogram());
      }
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
    return new TurnReport(sample, in.readBoolean() ? readTimed(in) : null, ownThreads, cpus);
  }

  private static TimedTurn readTimed(DataInputStream in) throws IOException {
    List<TimedTurn.Calls> calls = new ArrayList<>();
    var turn =
        new TimedTurn(in.readDouble(), in.readDouble(), in.readBoolean(), in.readBoolean(), calls);
    for (int left = in.readByte(); left > 0; left--) {
      calls.add(new TimedTurn.Calls(in.readUTF(), in.readLong(), in.readDouble(), in.readUTF()));
    }
    return turn;
  }

  public static void writeOffer(@Nullable Offer offer, DataOutputStream out) throws IOException {
    out.writeBoolean(offer != null);
    if (offer != null) {
      out.writeDouble(offer.perSecond());
      out.writeLong(offer.nanos());
      out.writeLong(offer.seed());
      out.writeBoolean(offer.floor());
    }
  }

  static @Nullable Offer readOffer(DataInputStream in) throws IOException {
    return in.readBoolean()
        ? new Offer(in.readDouble(), in.readLong(), in.readLong(), in.readBoolean())
        : null;
  }
}
