package org.bankbench.bench.report;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** A chart's data, as {@code charts.js} draws it. Each has the table of what it shows. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Chart.Lines.class, name = "lines"),
  @JsonSubTypes.Type(value = Chart.Bars.class, name = "bars"),
  @JsonSubTypes.Type(value = Chart.Stacks.class, name = "stacks"),
  @JsonSubTypes.Type(value = Chart.Winners.class, name = "winners")
})
sealed interface Chart {
  /** A point; the ends of its interval are {@code NaN} if it has none. */
  record Dot(double x, double y, double low, double high) {}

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
      List<Dot> projected) {}

  /**
   * Lines over thread counts or, if {@code categories} are given, over those.
   *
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
      Table table)
      implements Chart {}

  record Bar(String subject, String label, double value, double low, double high, String text) {}

  record Bars(String title, String unit, List<Bar> bars, Table table) implements Chart {}

  /** One part of every stack; {@code colour} keeps it the same from chart to chart. */
  record Layer(String name, int colour, List<Double> values) {}

  record Stacks(String title, String unit, List<String> labels, List<Layer> layers, Table table)
      implements Chart {}

  record Cell(int row, int column, String subject, String label, boolean tie) {}

  record Winners(
      String title,
      List<String> rows,
      List<String> columns,
      List<Cell> cells,
      boolean allRepeated,
      Table table)
      implements Chart {}
}
