package org.bankbench.bench.suites.locks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.measure.fork.ZipfTable;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.results.Metric;

/**
 * Threads count the words of their share of a text into maps chosen by hash, each with its lock.
 */
final class WordCountRound implements LockRound {
  private static final int MAPS = 8;
  private static final int VOCABULARY = 10_000;

  private record Shard(CountingLock lock, Map<String, Integer> counts) {}

  private final Point point;
  private final LockWorkload workload;
  private final LockWorkers threads;
  private final List<String> lines;
  private final Map<String, Integer> expected = new HashMap<>();

  WordCountRound(Point point, LockWorkload workload, long seed) {
    this.point = point;
    this.workload = workload;
    threads = new LockWorkers(point);
    UserFile text = workload.text();
    lines = text == null ? generate(workload.actions(), seed) : evenLines(text.readText());
    lines.forEach(line -> forEachWord(line, word -> expected.merge(word, 1, Integer::sum)));
  }

  @Override
  public Map<Metric, Double> runRound(Supplier<CountingLock> locks) throws InterruptedException {
    List<Shard> shards = shards(locks);
    Map<Metric, Double> round =
        threads.time(
            (index, waits) -> {
              Counter counter = new Counter(shards, index, waits);
              share(index).forEach(line -> forEachWord(line, counter::count));
            });
    requireCounts(shards, expected);
    round.put(Metric.OPERATIONS, expected.values().stream().mapToDouble(count -> count).sum());
    return round;
  }

  @Override
  public CallStream calls(Supplier<CountingLock> locks) {
    List<Shard> shards = shards(locks);
    List<Rereader> readers = new ArrayList<>();
    return new CallStream() {
      @Override
      public Runnable callOf(int worker) {
        Counter counter = new Counter(shards, worker, threads.timer(worker));
        Rereader reader = new Rereader(share(worker));
        readers.add(reader);
        return () -> counter.count(reader.next());
      }

      @Override
      public Map<Metric, Double> finish() {
        Map<String, Integer> read = new HashMap<>();
        for (Rereader reader : readers) {
          for (Rereader again = new Rereader(reader.lines); again.words < reader.words; ) {
            read.merge(again.next(), 1, Integer::sum);
          }
        }
        requireCounts(shards, read);
        return Map.of();
      }
    };
  }

  private static List<Shard> shards(Supplier<CountingLock> locks) {
    return Stream.generate(() -> new Shard(locks.get(), new HashMap<>())).limit(MAPS).toList();
  }

  private List<String> share(int thread) {
    return lines.subList(
        LockRound.shareStart(lines.size(), thread, point.threads()),
        LockRound.shareStart(lines.size(), thread + 1, point.threads()));
  }

  private static void requireCounts(List<Shard> shards, Map<String, Integer> expected) {
    Map<String, Integer> counted = new HashMap<>();
    shards.forEach(shard -> counted.putAll(shard.counts()));
    if (!counted.equals(expected)) {
      throw new WrongResult("the word counts differ from those of one thread");
    }
  }

  /** Gives the words of some lines, and then the same again. */
  private static final class Rereader {
    final List<String> lines;
    long words;
    private int nextLine;
    private StringTokenizer line = new StringTokenizer("");

    Rereader(List<String> lines) {
      this.lines = lines;
    }

    String next() {
      if (!line.hasMoreTokens()) {
        line = new StringTokenizer(lines.get(nextLine++ % lines.size()));
      }
      words++;
      return line.nextToken();
    }
  }

  /** One thread's way into each map. */
  private final class Counter {
    private final Increment[] sections = new Increment[MAPS];

    Counter(List<Shard> shards, int thread, WaitTimer waits) {
      Arrays.setAll(sections, map -> new Increment(shards.get(map), thread, waits));
    }

    void count(String word) {
      // Not the low bits: each map would then use only an eighth of its buckets.
      Increment section = sections[((word.hashCode() * 0x9E3779B9) >>> 16) % MAPS];
      section.word = word;
      section.execute();
    }
  }

  private final class Increment extends CriticalSection {
    private final Map<String, Integer> counts;
    String word = "";

    Increment(Shard shard, int thread, WaitTimer waits) {
      super(shard.lock(), workload, thread, waits);
      counts = shard.counts();
    }

    @Override
    void work(long entriesBefore) {
      counts.merge(word, 1, Integer::sum);
    }
  }

  private static void forEachWord(String line, Consumer<String> action) {
    for (var words = new StringTokenizer(line); words.hasMoreTokens(); ) {
      action.accept(words.nextToken());
    }
  }

  /** A file's own lines could leave all the work to one thread. */
  private static List<String> evenLines(String text) {
    List<String> lines = new ArrayList<>();
    for (var words = new StringTokenizer(text); words.hasMoreTokens(); ) {
      StringJoiner line = new StringJoiner(" ");
      for (int i = 0; i < LockWorkload.WORDS_PER_LINE && words.hasMoreTokens(); i++) {
        line.add(words.nextToken());
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** Word frequencies follow Zipf's law, as they do in real text. */
  private static List<String> generate(int lines, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ZipfTable ranks = new ZipfTable(VOCABULARY, 1);
    return Stream.generate(
            () ->
                random
                    .longs(LockWorkload.WORDS_PER_LINE)
                    .mapToObj(bits -> "w" + ranks.rank(bits))
                    .collect(Collectors.joining(" ")))
        .limit(lines)
        .toList();
  }
}
