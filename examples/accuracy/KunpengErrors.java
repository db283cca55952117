import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds a simulation of {@code kunpeng.json} against what Nikolai Korobeinikov measured on 48 real
 * cores of a Kunpeng 920. Give it {@code kunpeng-48-locks.csv} and the run's {@code simulated.csv}.
 */
public final class KunpengErrors {
  /** The test-and-set locks differ by up to 1.8x between two real runs. */
  private static final List<String> TEST_AND_SET = List.of("decrement-spin", "ttas");

  private static final Pattern SIMULATED_ROW =
      Pattern.compile("locks,\".*?(\\d+) inside, (\\d+) outside.*?\",([^,]+),(\\d+),ok,([\\d.]+),.*");

  private record Point(String work, String lock, int threads, double real, double simulated) {
    double error() {
      return Math.max(real / simulated, simulated / real);
    }
  }

  public static void main(String[] args) throws IOException {
    Map<String, Double> simulated = new HashMap<>();
    for (String line : Files.readAllLines(Path.of(args[1]))) {
      Matcher row = SIMULATED_ROW.matcher(line);
      if (row.matches()) {
        simulated.put(row.replaceFirst("$1/$2 $3 $4"), Double.parseDouble(line.replaceFirst(SIMULATED_ROW.pattern(), "$5")) / 1000);
      }
    }
    List<Point> points =
        Files.readAllLines(Path.of(args[0])).stream()
            .skip(1)
            .map(line -> line.split(","))
            .filter(cells -> Integer.parseInt(cells[4]) >= 24)
            .map(cells -> point(cells, simulated))
            .toList();
    for (Point point : points) {
      System.out.printf(
          "%-10s %-15s %2d threads: %6.1f ops/ms measured, %6.1f simulated, %.2fx%n",
          point.work, point.lock, point.threads, point.real, point.simulated, point.simulated / point.real);
    }
    printErrors("Queue locks and ReentrantLock", points.stream().filter(point -> !TEST_AND_SET.contains(point.lock)).toList());
    printErrors("Test-and-set locks", points.stream().filter(point -> TEST_AND_SET.contains(point.lock)).toList());
    printOrder(points.stream().filter(point -> point.threads == 48).toList());
  }

  private static Point point(String[] cells, Map<String, Double> simulated) {
    String work = cells[0] + "/" + cells[1];
    String key = work + " " + cells[3] + " " + cells[4];
    if (!simulated.containsKey(key)) {
      throw new IllegalArgumentException("the simulation lacks " + key + "; run kunpeng.json");
    }
    return new Point(work, cells[3], Integer.parseInt(cells[4]), Double.parseDouble(cells[5]), simulated.get(key));
  }

  private static void printErrors(String group, List<Point> points) {
    double[] errors = points.stream().mapToDouble(Point::error).sorted().toArray();
    System.out.printf("%s, %d points: median error %.2fx, worst %.2fx%n", group, errors.length, errors[errors.length / 2], errors[errors.length - 1]);
  }

  private static void printOrder(List<Point> points) {
    int pairs = 0;
    int right = 0;
    for (Point faster : points) {
      for (Point slower : points) {
        if (faster.work.equals(slower.work) && faster.real >= 1.3 * slower.real) {
          pairs++;
          right += faster.simulated > slower.simulated ? 1 : 0;
        }
      }
    }
    System.out.printf("At 48 threads, %d of the %d pairs that differ by 1.3x are in order%n", right, pairs);
  }
}
