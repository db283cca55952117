import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * Writes a made-up trace for {@code run --trace}: 200,000 accounts, of which 1% get 80% of the
 * picks; 80% transfers, 19% reads and 1% statements. Usage: {@code java MakeTrace.java FILE [ROWS]}
 */
public class MakeTrace {
  private static final int HOT = 2_000;
  private static final int COLD = 198_000;

  private final SplittableRandom random = new SplittableRandom(1);
  private int cold;

  void main(String[] args) throws IOException {
    Path file = Path.of(args[0]).toAbsolutePath();
    int rows = args.length > 1 ? Integer.parseInt(args[1]) : 600_000;
    Files.createDirectories(file.getParent());
    try (var out = Files.newBufferedWriter(file)) {
      out.write("operation,from,to,amount\n");
      for (int row = 0; row < rows; row++) {
        out.write(row() + "\n");
      }
    }
  }

  private String row() {
    int percent = random.nextInt(100);
    String from = account();
    if (percent >= 80) {
      return (percent < 99 ? "read," : "statement,") + from + ",,";
    }
    String to = account();
    while (to.equals(from)) {
      to = account();
    }
    return "transfer," + from + "," + to + "," + random.nextInt(1, 100_000) / 100.0;
  }

  /** The cold accounts take turns, so that all of them appear. */
  private String account() {
    return "ACC-" + (random.nextInt(100) < 80 ? random.nextInt(HOT) : HOT + cold++ % COLD);
  }
}
