package org.bankbench.check.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Plain text with a column for each thread, in which only one thread writes in a row. */
public final class ThreadColumns {
  /** With two threads, this leaves most lines of code whole. */
  private static final int MOST_WIDTH = 150;

  private static final String CONTINUATION = "    ";
  private static final String BETWEEN = " | ";

  private record Cell(int thread, String text) {}

  private final int threads;
  private final List<Cell> rows = new ArrayList<>();
  private final Map<Integer, String> last = new HashMap<>();
  private final Map<Integer, Integer> widths = new HashMap<>();

  public ThreadColumns(int threads) {
    this.threads = threads;
    IntStream.rangeClosed(1, threads).forEach(it -> widths.put(it, heading(it).length()));
  }

  /** Adds text to a column, on further rows if it is too long. The threads count from 1. */
  public void add(int thread, String indent, String text) {
    last.put(thread, text);
    int room = MOST_WIDTH / threads - BETWEEN.length() - indent.length();
    String wrapped = WordUtils.wrap(text.replace('\t', ' '), room, "\n" + CONTINUATION, true);
    for (String line : wrapped.lines().map(indent::concat).toList()) {
      rows.add(new Cell(thread, line));
      widths.merge(thread, line.length(), Math::max);
    }
  }

  /** Returns the text last added to a column. */
  public String last(int thread) {
    return last.getOrDefault(thread, "");
  }

  @Override
  public String toString() {
    return Stream.concat(
            Stream.of(row(ThreadColumns::heading), row(thread -> "-".repeat(width(thread)))),
            rows.stream().map(cell -> row(thread -> thread == cell.thread() ? cell.text() : "")))
        .collect(Collectors.joining("\n"));
  }

  private String row(IntFunction<String> cells) {
    return IntStream.rangeClosed(1, threads)
        .mapToObj(thread -> ("%-" + width(thread) + "s").formatted(cells.apply(thread)))
        .collect(Collectors.joining(BETWEEN))
        .stripTrailing();
  }

  private int width(int thread) {
    return widths.getOrDefault(thread, 1);
  }

  private static String heading(int thread) {
    return "thread " + thread;
  }
}
