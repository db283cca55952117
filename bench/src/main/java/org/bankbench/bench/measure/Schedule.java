package org.bankbench.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.Point;

/** The order of forks. */
final class Schedule {
  private Schedule() {}

  /**
   * Returns a point for each fork. Within a scenario every point gets one fork before any gets its
   * next, and the order turns round each time, so that drift in the machine hits them alike.
   */
  static List<Point> of(Map<Point, Integer> forksLeft) {
    Map<String, List<Point>> scenarios =
        forksLeft.keySet().stream()
            .collect(
                Collectors.groupingBy(Point::scenario, LinkedHashMap::new, Collectors.toList()));
    List<Point> order = new ArrayList<>();
    for (List<Point> points : scenarios.values()) {
      int most =
          points.stream().mapToInt(point -> forksLeft.getOrDefault(point, 0)).max().orElse(0);
      for (int left = most; left > 0; left--) {
        int needed = left;
        points.stream()
            .filter(point -> forksLeft.getOrDefault(point, 0) >= needed)
            .forEach(order::add);
        Collections.reverse(points);
      }
    }
    return order;
  }
}
