package org.bankbench.bench.report.charts;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.bankbench.bench.analysis.Estimate;

/** A chart's data, as {@code charts.js} draws it. Each has the table of what it shows. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Chart.Lines.class, name = "lines"),
  @JsonSubTypes.Type(value = Chart.Bars.class, name = "bars"),
  @JsonSubTypes.Type(value = Chart.StackedBars.class, name = "stacks"),
  @JsonSubTypes.Type(value = Chart.Winners.class, name = "winners"),
  @JsonSubTypes.Type(value = Chart.Ratios.class, name = "ratios"),
  @JsonSubTypes.Type(value = Chart.Timeline.class, name = "timeline")
})
public sealed interface Chart {
  /** A point; the ends of its interval are {@code NaN} if it has none. */
  record Dot(double x, double y, double low, double high) {
    static Dot of(double x, Estimate y) {
      return new Dot(x, y.value(), y.low(), y.high());
    }

    static Dot bare(double x, double y) {
      return of(x, Estimate.bare(y));
    }
  }

  /**
   * One subject's line.
   *
   * @param model names the curve; empty if there is none
   * @param projected the curve beyond the points that it was fitted to
   */
  record Line(
      String subject,
      String label,
      List<Dot> dots,
      String model,
      List<Dot> fitted,
      List<Dot> projected) {
    static Line unfitted(String subject, String label, List<Dot> dots) {
      return new Line(subject, label, dots, "", List.of(), List.of());
    }
  }

  /** A curve that was calculated, not measured. */
  record Guide(String label, List<Dot> dots) {}

  /**
   * Lines over thread counts or, if {@code categories} are given, over those.
   *
   * @param ideal the line of perfect scaling; empty if none is drawn
   * @param cores where oversubscription begins; 0 if unknown
   */
  record Lines(
      String title,
      String xName,
      String yName,
      List<String> categories,
      List<Line> lines,
      List<Dot> ideal,
      int cores,
      Table table,
      List<Guide> guides)
      implements Chart {
    static Lines overThreads(String title, String yName, List<Line> lines, int cores, Table table) {
      return new Lines(
          title, "threads", yName, List.of(), lines, List.of(), cores, table, List.of());
    }
  }

  record Bar(String subject, String label, double value, double low, double high, String text) {}

  record Bars(String title, String unit, List<Bar> bars, Table table) implements Chart {}

  /** One part of every stack; {@code colour} keeps it the same from chart to chart. */
  record StackLayer(String name, int colour, List<Double> values) {}

  record StackedBars(
      String title, String unit, List<String> labels, List<StackLayer> layers, Table table)
      implements Chart {}

  /** The subjects of one scenario and thread count, each against the fastest of them. */
  record Panel(String scenario, String threads, List<Bar> bars) {}

  record Ratios(String title, List<Panel> panels, Table table) implements Chart {}

  /** A quantity over the seconds of a run. */
  record Timeline(String title, String unit, List<Dot> dots, Table table) implements Chart {}

  /** {@code close} says that some rival is not known to be slower. */
  record WinnerCell(int row, int column, String subject, String label, boolean close) {}

  record Winners(
      String title,
      List<String> rows,
      List<String> columns,
      List<WinnerCell> cells,
      boolean allRepeated,
      Table table)
      implements Chart {}
}
