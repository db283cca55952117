package org.bankbench.imports.names;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bankbench.imports.model.Rate;

/**
 * What the name of a column or parameter says that it holds.
 *
 * @param words the name in lower case, a space between its words, and "per" for a slash
 */
public record Header(String text, String words, Kind kind) {
  public enum Kind {
    THREADS,
    /** Another word for what runs at once, such as workers or clients. */
    WORKERS,
    /** A letter such as n, which is the threads in one file and a size in the next. */
    LETTER,
    RATE,
    /** The time of a whole job. */
    TIME,
    /** A time in a unit such as ns/op. */
    OPERATION_TIME,
    /** A time that may be that of one operation or of a whole job. */
    LATENCY,
    COUNT,
    SPEEDUP,
    /** A result that does not say whether higher or lower is better, such as "mean". */
    RESULT,
    /** A deviation, an error or an interval. */
    SPREAD,
    /** How many measurements a row sums up. */
    SAMPLES,
    /** A minimum, maximum or percentile. */
    EXTREME,
    /** Something beside the measured speed, such as memory, aborts or a prediction. */
    SIDE_RESULT,
    /** A setting that changes how much work there is. */
    SIZE,
    SETTING,
    /** A date, a row's number or a comment. */
    REMARK,
    UNKNOWN;

    /** The kinds that can say how fast a row was. */
    public static final Set<Kind> RESULTS =
        Set.of(RATE, TIME, OPERATION_TIME, LATENCY, COUNT, SPEEDUP, RESULT);
  }

  private static final int LONGEST = 200;

  /** How JMH and hyperfine mark the column of a parameter. */
  private static final String PARAMETER = "(?i)^param(:|eter_)";

  private static final Pattern BOUNDARY =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})|(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|[^\\p{L}\\p{N}]+");

  public static Header of(String text) {
    String spelt =
        text.substring(0, Math.min(text.length(), LONGEST))
            .replaceFirst(PARAMETER, "")
            .replace("/", " per ")
            .replace("|", " per ")
            .replace("%", " pct ")
            .replace("±", " error ");
    String words =
        BOUNDARY
            .splitAsStream(spelt)
            .filter(word -> !word.isEmpty())
            .collect(Collectors.joining(" "))
            .toLowerCase(Locale.ROOT);
    return new Header(text, words, new Header(text, words, Kind.UNKNOWN).classify());
  }

  public Header as(Kind other) {
    return new Header(text, words, other);
  }

  /** Returns the letters and digits alone, which no way of writing a name changes. */
  public String letters() {
    return words.replace(" ", "");
  }

  /** Says whether the user means this header by a name, whatever its case and punctuation. */
  public boolean isSpelt(String name) {
    return text.equalsIgnoreCase(name)
        || (!letters().isEmpty() && (isSpeltAlike(text, name) || letters().equals(bare(name))));
  }

  public static boolean isSpeltAlike(String one, String other) {
    return bare(one).equals(bare(other));
  }

  public boolean isFamiliar() {
    return (kind != Kind.UNKNOWN && !words.isEmpty()) || LabelRoles.isLabel(this);
  }

  public boolean has(String word) {
    return (" " + words + " ").contains(" " + word + " ");
  }

  public boolean hasAny(String... choices) {
    return Arrays.stream(choices).anyMatch(this::has);
  }

  public List<String> wordList() {
    return List.of(words.split(" ", -1));
  }

  /** Returns the words that name no unit or statistic: "mutex" of "mutex_ops_per_s". */
  public String qualifier() {
    return wordList().stream()
        .filter(HeaderPatterns.UNIT_OR_STATISTIC.asMatchPredicate().negate())
        .collect(Collectors.joining(" "));
  }

  public boolean isParameter() {
    return text.matches(PARAMETER + ".*");
  }

  public boolean isPerThread() {
    return finds(HeaderPatterns.PER_THREAD);
  }

  /** Says whether a time covers all the phases of a job. */
  public boolean isWhole() {
    return wordList().stream().anyMatch(word -> word.matches(HeaderPatterns.WHOLE));
  }

  /** Says whether the name itself calls it a time, which a suffix such as _s alone does not. */
  public boolean isPlainlyTime() {
    return (kind == Kind.TIME && (finds(HeaderPatterns.TIME) || qualifier().isEmpty()))
        || kind == Kind.OPERATION_TIME;
  }

  public Optional<Rate> rate() {
    return Rate.in(text).or(() -> Rate.in(words));
  }

  /** Returns the unit of a rate: ops/ms, MB/s, or nothing. */
  public String rateUnit() {
    return rate().map(Rate::label).orElseGet(this::otherRateUnit);
  }

  /** Returns the unit of time that the name has, or nothing. */
  public String timeUnit() {
    // Outside brackets, "min" is a minimum.
    boolean minutes = text.toLowerCase(Locale.ROOT).matches("(?s).*[(\\[]min[)\\]].*");
    return wordList().reversed().stream()
        .filter(word -> minutes || !word.equals("min"))
        .map(word -> word.replaceFirst("^\\w*time(?=sec|[mnu]s)", ""))
        .flatMap(word -> Rate.timeUnit(word).stream())
        .findFirst()
        .orElse("");
  }

  /**
   * Ranks the headers of one kind: the least doubtful is used. Each reason outweighs all those
   * after it.
   */
  public int doubt() {
    boolean[] reasons = {
      isPerThread(),
      !qualifier().isEmpty(),
      kind == Kind.RATE && rate().isEmpty() && !rateUnit().isEmpty(),
      hasAny("median", "med"),
      !letters().equals("opspersecond"),
      !hasAny("mean", "avg", "average"),
      !isWhole()
    };
    int doubt = 0;
    for (boolean reason : reasons) {
      doubt = 2 * doubt + (reason ? 1 : 0);
    }
    return doubt;
  }

  private String otherRateUnit() {
    Matcher bytes = HeaderPatterns.BYTES_PER_SECOND.matcher(text);
    if (bytes.find()) {
      return bytes.group(1) + "/s";
    }
    List<String> all = wordList();
    int per = all.lastIndexOf("per") > 0 ? all.lastIndexOf("per") : all.size() - 1;
    if (per > 0 && finds(HeaderPatterns.PER_TIME)) {
      String thing = all.get(per - 1);
      return (thing.matches("[kmg]i?b") ? thing.toUpperCase(Locale.ROOT).replace('I', 'i') : thing)
          + "/"
          + timeUnit();
    }
    return all.stream()
        .filter(word -> word.matches(HeaderPatterns.OTHER_RATES))
        .findFirst()
        .orElse("");
  }

  private Kind classify() {
    // cpu_s is a time, and no count of CPUs.
    String letters = words.endsWith(" s") && !text.endsWith("(s)") ? words : letters();
    if (HeaderPatterns.THREADS.matcher(letters).matches()) {
      return Kind.THREADS;
    } else if (HeaderPatterns.WORKERS.matcher(letters).matches()
        || words.matches("\\p{L}+ threads")) {
      return Kind.WORKERS;
    } else if (letters.matches("[np]")) {
      return Kind.LETTER;
    } else if (isParameter()) {
      return Kind.SETTING;
    } else if (HeaderPatterns.SAMPLES.matcher(letters).matches()) {
      return Kind.SAMPLES;
    } else if (words.isEmpty() || finds(HeaderPatterns.REMARK)) {
      return Kind.REMARK;
    } else if (finds(HeaderPatterns.PREDICTION)) {
      return Kind.SIDE_RESULT;
    }
    Kind measured = measured();
    // In "throughput_batch" or "time_size_10", the setting only says which result this is.
    boolean result =
        finds(HeaderPatterns.RATE)
            || finds(HeaderPatterns.SPEEDUP)
            || words.startsWith("time ")
            || (measured == Kind.RATE && !hasAny("target", "offered", "limit"));
    if (!result && (finds(HeaderPatterns.SIZE) || finds(HeaderPatterns.SETTING))) {
      return finds(HeaderPatterns.SIZE) ? Kind.SIZE : Kind.SETTING;
    } else if (finds(HeaderPatterns.SIDE_RESULT) && !isPerThread()) {
      return Kind.SIDE_RESULT;
    } else if (finds(HeaderPatterns.SPREAD)
        || (has("std") && (qualifier().isEmpty() || words.endsWith("std")))) {
      return Kind.SPREAD;
    } else if (finds(HeaderPatterns.EXTREME)
        && !timeUnit().equals("min")
        && (measured != Kind.UNKNOWN || qualifier().isEmpty())) {
      return Kind.EXTREME;
    }
    return measured;
  }

  private Kind measured() {
    Optional<Rate> rate = rate();
    if (finds(HeaderPatterns.SPEEDUP)) {
      return Kind.SPEEDUP;
    } else if (finds(HeaderPatterns.TIME_PER_TIME)) {
      return Kind.RESULT;
    } else if (rate.filter(Rate::timePerOperation).isPresent()) {
      return Kind.OPERATION_TIME;
    } else if (rate.isPresent() || finds(HeaderPatterns.PER_TIME)) {
      // "ops_time_ms" and the like say both.
      return finds(HeaderPatterns.TIME) && !has("per") ? Kind.RESULT : Kind.RATE;
    }
    boolean time = finds(HeaderPatterns.TIME) || !timeUnit().isEmpty();
    if (finds(HeaderPatterns.RATE)) {
      return time && has("score") ? Kind.TIME : Kind.RATE;
    } else if (hasAny("latency", "lat") || (time && finds(HeaderPatterns.LATENCY))) {
      return hasAny("per op", "per operation") ? Kind.OPERATION_TIME : Kind.LATENCY;
    } else if (time) {
      // frames_s is a rate, and solve_s a time.
      boolean doubtful =
          words.endsWith(" s")
              && !text.endsWith(")")
              && !finds(HeaderPatterns.TIME)
              && !finds(HeaderPatterns.SECONDS_OF_A_JOB);
      return doubtful ? Kind.RESULT : Kind.TIME;
    } else if (finds(HeaderPatterns.COUNT)) {
      return Kind.COUNT;
    }
    return HeaderPatterns.RESULT.matcher(letters()).matches() ? Kind.RESULT : Kind.UNKNOWN;
  }

  private boolean finds(Pattern pattern) {
    return pattern.matcher(words).find();
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
