package org.bankbench.imports.names;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Rate;
import org.jspecify.annotations.Nullable;

/**
 * The one table of the names that a column or parameter is known by. To understand another name,
 * add it here.
 *
 * <p>A role takes a whole name. A word inside a name can keep a column out of the results; it makes
 * a result only together with a unit, or as the name's last word, and then a note says so.
 */
public enum Term {
  THREADS(
      name(
          Part.HOW_MANY
              + "threads?(count|cnt|num|number|used|n)?|потоки|(число|количество)?потоков")),
  /** Another word for what runs at once. */
  WORKERS(
      name(
          Part.HOW_MANY
              + "(workers?|concurrency|clients|users|vus|processors|processes|procs?|cores|cpus|ranks|parallelism|jobs|connections|conns|goroutines|sessions)(count|n)?"
              + "|(client|core|cpu|process)count|(thread)?poolsize|parallelismlevel|np|nt|gomaxprocs"
              + "|(slurm)?(cpuspertask|ntasks(pernode)?)")),
  /** The threads in one file, and a size in the next. */
  LETTER(name("n|p")),
  THREAD_ID(name("(thread|worker)(id|index|idx|no)?|tid|rank")),

  // Labels. Of those with one role, the first that a table has takes it.
  SUBJECT(Role.SUBJECT, "subject"),
  IMPLEMENTATION(
      Role.SUBJECT,
      "(lock|bank|channel|algorithm|algo|impl|implementation|variant|strategy)(type|name)?"),
  BENCHMARK(Role.SUBJECT, "benchmark|name|series"),
  METHOD(
      Role.SUBJECT,
      "(method|approach|policy|schedule|scheduler|(data)?structure|queue|map|library|framework|language|program|engine|backend)(type|name)?"),
  SCENARIO(Role.SCENARIO, "scenario"),
  WORKLOAD(Role.SCENARIO, "workload|experiment|case"),
  TITLE(Role.SCENARIO, "benchmark|name|title"),
  UNIT(Role.UNIT, "(time|score)?units?"),
  STATUS(Role.STATUS, "status"),
  REPEAT(
      Role.REPEAT,
      "(fork|run|repeat|repetition|rep|trial|iteration|iter|sample|seed|replicate|round|attempt)(id|no|number|index)?"),
  SUCCESS(
      name(
          "(is|result)?(correct(ness)?|valid|validated|validation|verified|verification|passed|success|ok)")),
  EXIT_CODE(name("(exit|return)(code|status)|rc")),

  // Results. Rate has the units.
  RATE(
      word(
          Part.SPEED
              + "|"
              + Part.OTHER_RATES
              + "|^("
              + Part.AVERAGE
              + "|total)? ?(rate|speed)$|(op|request|tx|message) rate")),
  /** With no unit, these name many things besides a measured speed. */
  VAGUE_RATE(word("score|rate|speed|bandwidth")),
  SPEEDUP(word("speed ?ups?|ускорение")),
  /** The time of a whole job. */
  TIME(word(Part.DURATION + "|^real$")),
  OPERATION_TIME(word("per op|per operation")),
  /** A time that may be that of one operation or of a whole job. */
  LATENCY(
      word(
          "latency|lat|response|rtt|wait|waiting|per \\w+|op|operation|req|request|query|txn?|call")),
  /** Certainly the work that was done. */
  OPERATIONS(
      name(
          "(total|num|n|numberof|completed|successful)*("
              + Part.WORK
              + ")(count|total|done|completed)?((per|each)("
              + Part.WORKER
              + "))?")),
  /** Perhaps the work that was done: iterations may as well be those of a solver. */
  COUNT(word(Part.WORK + "|tasks|iterations|iters|^(total )?count$")),
  /** Does not say whether higher or lower is better. */
  RESULT(name(Part.AVERAGE + "|value|result|measurement|perf|performance")),
  NUMBERED_REPEAT(
      word("^(run|trial|rep|repeat|try|sample|iteration|iter|time|test|t|r) \\d+( \\p{L}+)?$")),

  // What goes with a result.
  SPREAD(word(Part.DISPERSION)),
  STANDARD_ERROR(word("stderr|sem|se|(std|standard) err(or)?")),
  DEVIATION(word("std|stddev|stdev|sd|dev|deviation|rsd|cv")),
  /** How many measurements a row sums up. */
  SAMPLES(name("(n|num)?(samples|runs|forks|repeats|repetitions|reps|trials|cnt)")),
  EXTREME(word(Part.EXTREMES)),
  AVERAGE(word(Part.AVERAGE)),
  WHOLE_JOB(word(Part.WHOLE)),
  PHASE(
      word(
          "(set ?up|init|load|read|write|io|comp|comm|build|pars|wait|sync|idle|prep|phase|stage|step|index|insert|lookup|search|delet)\\w*")),
  PER_THREAD(word("(per|each) (" + Part.WORKER + ")|^thread")),
  PER_TIME(word("per " + Rate.TIME + "|([kmg]i?b|bytes) (s|sec)")),
  /** A simulation's ns/day is a rate, and its hours/ns a time. */
  TIME_PER_TIME(word("^" + Rate.TIME + " per (" + Rate.TIME + "|day)$")),
  /** Before "_s", these make it seconds; frames_s is a rate. */
  TIMED(word(Part.AVERAGE + "|" + Part.WHOLE + "|compute|serial|parallel|seq|par|run|exec")),

  // What is no result.
  /** A setting that changes how much work there is. */
  SIZE(
      word(
          "\\p{L}*size|length|len|elements|elems|keys|accounts|rows|cols|dim|dimension|points|particles|bodies|vertices|grid|scale|^(array|vector|matrix)$")),
  SETTING(
      word(
          "mode|jvm|jdk|java|vm|flags|args|options|compiler|heap|host|hostname|machine|platform|arch|os|source|dataset|input|distribution|skew|theta|mix|contention|batch|chunk|capacity|depth|range|delay|think|sleep|timeout|warmup|backoff|target|offered|limit|readers|writers|producers|consumers|(read|write|update)s? (pct|ratio|percent|percentage|fraction)|^(gc|nodes)$")),
  SIDE_RESULT(
      word(
          "efficiency|cpu|user|sys|system|memory|mem|rss|alloc\\w*|gc|aborts?|retries|errors|error rate|fail\\w*|miss\\w*|hits?|faults|switches|overhead|fairness|utili[sz]ation|energy|power|rmse|checksum|karp|serial fraction")),
  PREDICTION(word("ideal|expected|predicted|theoretical|theory|amdahl|gustafson|linear speed ?up")),
  REMARK(
      word(
          "timestamp|date|datetime|(start|end)(ed)?( time)?$|notes?|comments?|remarks?|^(id|index|idx|row|no|pid|unnamed \\d+|)$")),
  UNKNOWN(_ -> false);

  /** The kinds of header that can say how fast a row was. */
  public static final Set<Term> RESULTS =
      Set.of(RATE, TIME, OPERATION_TIME, LATENCY, COUNT, SPEEDUP, RESULT);

  /** The words that a listed name of a result is made of. */
  static final Predicate<String> LISTED_WORD =
      Pattern.compile(
              String.join(
                  "|",
                  Part.AVERAGE,
                  Part.WHOLE,
                  Part.SPEED,
                  Part.DURATION,
                  Part.DISPERSION,
                  Part.EXTREMES,
                  Part.OTHER_RATES,
                  Rate.TIME,
                  Part.FILLER))
          .asMatchPredicate();

  /** Lists that several terms share. */
  static final class Part {
    static final String HOW_MANY =
        "(omp)?(n|num|nb|nr|no|(num|number|no)of|total|active|avg|mean|observed|concurrent|parallel|virtual|worker|client|mpi|cpu)?";
    static final String WORKER = "thread|worker|client|core|cpu|process|user";
    static final String WORK =
        "ops|operations|reqs|requests|txns|tx|transactions|commits|queries|msgs|messages|items|events|calls|completed";
    static final String AVERAGE = "mean|avg|average|median|med";
    static final String WHOLE = "total|all|overall|aggregate|wall|wallclock|clock|real|elapsed";
    static final String SPEED =
        "throughput|thrpt|tput|thput|goodput|bandwidth|score|пропускная|способность";
    static final String OTHER_RATES = "[kmgt]?flops|[kmg]bps|fps";
    static final String DURATION =
        "(wall|run|exec|execution|real|total|elapsed|avg|mean)?times?(s|ms|sec|ns|us)?|elapsed|duration|wall|wallclock|makespan|время";
    static final String DISPERSION =
        "stddev|stdev|sd|dev|deviation|rsd|cv|stderr|sem|err|error|ci|margin|moe";
    static final String EXTREMES =
        "(?<!per )min|max|minimum|maximum|low|lower|high|upper|best|worst|peak|percentile|[pq] \\d+|variance|var";
    static final String FILLER =
        "[kmg]?"
            + Rate.OPERATION
            + "|[kmg]?(tps|qps|rps|iops)|[kmg]|millions?|thousands?|per|of|in|pct|std|standard|run|exec|execution|taken|rate|speed|up|speedup|latency|[kmg]i?b|bytes|threads?|\\d+|м?с|сек";

    private Part() {}
  }

  @SuppressWarnings("ImmutableEnumChecker") // It holds only a Pattern.
  private final Predicate<String> test;

  private final @Nullable Role role;

  Term(Predicate<String> test) {
    this.test = test;
    role = null;
  }

  Term(Role role, String names) {
    test = name(names);
    this.role = role;
  }

  /** Returns the role that the term gives a column of labels. */
  public Optional<Role> role() {
    return Optional.ofNullable(role);
  }

  boolean isIn(String words) {
    return test.test(words);
  }

  /** Matches a whole name, however it is parted into words. */
  private static Predicate<String> name(String names) {
    Pattern pattern = Pattern.compile(names);
    return words -> pattern.matcher(words.replace(" ", "")).matches();
  }

  private static Predicate<String> word(String words) {
    return Pattern.compile("(?<![^ ])(?:" + words + ")(?![^ ])").asPredicate();
  }
}
