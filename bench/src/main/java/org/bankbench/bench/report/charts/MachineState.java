package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.GroupLog;

/** How a cache line's passage between two CPUs varied during one of our own runs. */
public record MachineState(String between, List<GroupLog.ProbeReading> readings) {
  private static final int MOST_DOTS = 1_000;

  public static Optional<MachineState> of(Dataset dataset) {
    List<GroupLog> groups = dataset.run() == null ? List.of() : dataset.run().groups();
    List<GroupLog.ProbeReading> readings =
        groups.stream().flatMap(group -> group.coreToCore().stream()).toList();
    return readings.isEmpty()
        ? Optional.empty()
        : Optional.of(new MachineState(groups.getLast().probedCpus(), readings));
  }

  public String sentence() {
    double[] nanos = readings.stream().mapToDouble(GroupLog.ProbeReading::nanos).sorted().toArray();
    int tail = nanos.length / 20;
    return "A cache line passed between %s in %s ns at the median; nine readings in ten were from %s to %s ns."
        .formatted(
            between,
            Format.number(nanos[nanos.length / 2]),
            Format.number(nanos[tail]),
            Format.number(nanos[nanos.length - 1 - tail]));
  }

  public Chart chart() {
    int step = Math.ceilDiv(readings.size(), MOST_DOTS);
    List<Chart.Dot> dots =
        IntStream.iterate(0, index -> index < readings.size(), index -> index + step)
            .mapToObj(readings::get)
            .map(reading -> Chart.Dot.bare(reading.second(), reading.nanos()))
            .toList();
    Table table =
        Table.of(
            "",
            dots,
            List.of(
                number("second", dot -> Format.number(dot.x())),
                number("ns", dot -> Format.number(dot.y()))));
    return new Chart.Timeline("A cache line's passage between " + between, "ns", dots, table);
  }
}
