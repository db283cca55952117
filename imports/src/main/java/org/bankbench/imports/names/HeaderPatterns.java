package org.bankbench.imports.names;

import java.util.regex.Pattern;
import org.bankbench.imports.model.Rate;

/**
 * The words by which a {@link Header} is recognised. To understand another header, add its word
 * here. A pattern made by {@code words} finds whole words in {@link Header#words()}.
 */
final class HeaderPatterns {
  private static final String HOW_MANY =
      "(omp)?(n|num|nb|nr|no|(num|number|no)of|total|active|avg|mean|observed|concurrent|parallel|virtual|worker|client|mpi|cpu)?";
  static final Pattern THREADS =
      Pattern.compile(
          HOW_MANY
              + "threads?(count|cnt|num|number|used|n)?|потоки|потоков|(число|количество)потоков");
  static final Pattern WORKERS =
      Pattern.compile(
          HOW_MANY
              + "(workers?|concurrency|clients|users|vus|processors|processes|procs?|cores|cpus|ranks|parallelism|jobs|connections|conns|goroutines|sessions)(count|n)?"
              + "|(client|core|cpu|process)count|(thread)?poolsize|parallelismlevel|np|nt|gomaxprocs");

  private static final String AVERAGE = "mean|avg|average|median|med";
  static final String WHOLE = "total|all|overall|aggregate|wall|wallclock|clock|real|elapsed";
  private static final String SPEED =
      "throughput|thrpt|tput|thput|goodput|bandwidth|score|пропускная|способность";
  private static final String DURATION =
      "(wall|run|exec|execution|real|total|elapsed|avg|mean)?times?(s|ms|sec|ns|us)?|elapsed|duration|wall|wallclock|makespan|время";
  private static final String DISPERSION =
      "stddev|stdev|sd|dev|deviation|rsd|cv|stderr|sem|err|error|ci|margin|moe";
  private static final String EXTREMES =
      "(?<!per )min|max|minimum|maximum|low|lower|high|upper|best|worst|peak|percentile|[pq]"
          + " \\d+|variance|var";
  private static final String MULTIPLE =
      "[kmg]?" + Rate.OPERATION + "|[kmg]?(tps|qps|rps|iops)|[kmg]|millions?|thousands?";
  static final String OTHER_RATES = "[kmgt]?flops|[kmg]bps|fps";

  /** Only its capital tells MBps from megabits. */
  static final Pattern BYTES_PER_SECOND = Pattern.compile("([kKMG]B)ps");

  static final Pattern UNIT_OR_STATISTIC =
      Pattern.compile(
          String.join(
              "|",
              AVERAGE,
              WHOLE,
              SPEED,
              DURATION,
              DISPERSION,
              EXTREMES,
              MULTIPLE,
              OTHER_RATES,
              Rate.TIME,
              "per|of|in|pct|std|standard|run|exec|execution|taken|rate|speed|up|speedup|latency|[kmg]i?b|bytes|threads?|\\d+"));

  static final Pattern PER_TIME = words("per " + Rate.TIME + "|([kmg]i?b|bytes) (s|sec)");

  /** A simulation's ns/day is a rate, and its hours/ns a time. */
  static final Pattern TIME_PER_TIME = words("^" + Rate.TIME + " per (" + Rate.TIME + "|day)$");

  static final Pattern PER_THREAD =
      words("(per|each) (thread|worker|client|core|cpu|process|user)|^thread");
  static final Pattern REMARK =
      words(
          "timestamp|date|datetime|(start|end)(ed)?("
              + " time)?$|notes?|comments?|remarks?|^(id|index|idx|row|no|pid|unnamed \\d+|)$");
  static final Pattern SIZE =
      words(
          "\\p{L}*size|length|len|elements|elems|keys|accounts|rows|cols|dim|dimension|points|particles|bodies|vertices|grid|scale|^(array|vector|matrix)$");
  static final Pattern SETTING =
      words(
          "mode|jvm|jdk|java|vm|flags|args|options|compiler|heap|host|hostname|machine|platform|arch|os|source|dataset|input|distribution|skew|theta|mix|contention|batch|chunk|capacity|depth|range|delay|think|sleep|timeout|warmup|backoff|target|offered|limit|readers|writers|producers|consumers|(read|write|update)s?"
              + " (pct|ratio|percent|percentage|fraction)|^gc$");
  static final Pattern SIDE_RESULT =
      words(
          "efficiency|cpu|user|sys|system|memory|mem|rss|alloc\\w*|gc|aborts?|retries|errors|error"
              + " rate|fail\\w*|miss\\w*|hits?|faults|switches|overhead|fairness|utili[sz]ation|energy|power|rmse|checksum|karp|serial"
              + " fraction");
  static final Pattern PREDICTION =
      words("ideal|expected|predicted|theoretical|theory|amdahl|gustafson|linear speed ?up");
  static final Pattern SAMPLES =
      Pattern.compile("(n|num)?(samples|runs|forks|repeats|repetitions|reps|trials|cnt)");
  static final Pattern SPREAD = words(DISPERSION);
  static final Pattern EXTREME = words(EXTREMES);
  static final Pattern RATE =
      words(
          SPEED
              + "|"
              + OTHER_RATES
              + "|^("
              + AVERAGE
              + "|total)? ?(rate|speed)$|(op|request|tx|message) rate");
  static final Pattern SPEEDUP = words("speed ?ups?|ускорение");
  static final Pattern LATENCY =
      words(
          "latency|lat|response|rtt|wait|waiting|per"
              + " \\w+|op|operation|req|request|query|txn?|call");
  static final Pattern TIME = words(DURATION + "|^real$");
  static final Pattern COUNT =
      words(
          "ops|operations|reqs|requests|txns|tx|transactions|commits|queries|msgs|messages|items|events|calls|tasks|iterations|iters|completed|^(total"
              + " )?count$");
  static final Pattern RESULT =
      Pattern.compile("(" + AVERAGE + "|value|result|measurement|perf|performance)");
  static final Pattern SECONDS_OF_A_JOB =
      words(AVERAGE + "|" + WHOLE + "|compute|serial|parallel|seq|par|run|exec");

  private HeaderPatterns() {}

  private static Pattern words(String choices) {
    return Pattern.compile("(?<![^ ])(?:" + choices + ")(?![^ ])");
  }
}
