package org.bankbench.imports.names;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.Rate;

/**
 * What the name of a column or parameter says that it holds.
 *
 * @param words the name in lower case, a space between its words, and "per" for a slash
 */
public record Header(String text, String words, Term kind) {
  private static final int LONGEST = 200;

  /** How JMH and hyperfine mark the column of a parameter. */
  private static final String PARAMETER = "(?i)^param(:|eter_)";

  /** Only its capital tells MBps from megabits. */
  private static final Pattern BYTES_PER_SECOND = Pattern.compile("([kKMG]B)ps");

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
    return new Header(text, words, new Header(text, words, Term.UNKNOWN).classify());
  }

  public Header as(Term other) {
    return new Header(text, words, other);
  }

  /** Returns the letters and digits alone, which no way of writing a name changes. */
  private String letters() {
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
    return (kind != Term.UNKNOWN && !words.isEmpty()) || isLabel();
  }

  public boolean isLabel() {
    return Stream.of(Term.values()).anyMatch(term -> term.role().isPresent() && has(term));
  }

  /** Says whether the table of terms has the whole name, and not just a part of it. */
  public boolean isListed() {
    return qualifier().isEmpty()
        || Stream.of(Term.THREADS, Term.WORKERS, Term.LETTER, Term.OPERATIONS, Term.RESULT)
            .anyMatch(this::has);
  }

  /** Says whether nothing but a word inside the name, as in time_step, makes it a result. */
  public boolean isDoubtfulResult() {
    return (kind == Term.TIME || kind == Term.RATE)
        && !isListed()
        && unit().isEmpty()
        && (has(Term.VAGUE_RATE) || !Term.LISTED_WORD.test(wordList().getLast()));
  }

  public boolean has(Term term) {
    return term.isIn(words);
  }

  public boolean hasAny(String... choices) {
    return Arrays.stream(choices).anyMatch(word -> (" " + words + " ").contains(" " + word + " "));
  }

  public List<String> wordList() {
    return List.of(words.split(" ", -1));
  }

  /** Returns the words that name no unit or statistic: "mutex" of "mutex_ops_per_s". */
  public String qualifier() {
    return wordList().stream().filter(Term.LISTED_WORD.negate()).collect(Collectors.joining(" "));
  }

  public boolean isParameter() {
    return text.matches(PARAMETER + ".*");
  }

  /** Says whether the name plainly makes it a time, whatever role the user gives it. */
  public boolean saysTime() {
    return isPlainlyTime()
        || (rate().isEmpty()
            && kind != Term.RATE
            && (hasAny("latency", "time") || (kind == Term.EXTREME && !timeUnit().isEmpty())));
  }

  /** Says whether the name itself calls it a time, which a suffix such as _s alone does not. */
  public boolean isPlainlyTime() {
    return (kind == Term.TIME && (has(Term.TIME) || qualifier().isEmpty()))
        || kind == Term.OPERATION_TIME;
  }

  public Optional<Rate> rate() {
    return Rate.in(text).or(() -> Rate.in(words));
  }

  /** Returns the name's unit of either kind, or nothing. */
  public String unit() {
    return rateUnit().isEmpty() ? timeUnit() : rateUnit();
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
      has(Term.PER_THREAD),
      !qualifier().isEmpty(),
      kind == Term.RATE && rate().isEmpty() && !rateUnit().isEmpty(),
      hasAny("median", "med"),
      !letters().equals("opspersecond"),
      !hasAny("mean", "avg", "average"),
      !has(Term.WHOLE_JOB)
    };
    int doubt = 0;
    for (boolean reason : reasons) {
      doubt = 2 * doubt + (reason ? 1 : 0);
    }
    return doubt;
  }

  private String otherRateUnit() {
    Matcher bytes = BYTES_PER_SECOND.matcher(text);
    if (bytes.find()) {
      return bytes.group(1) + "/s";
    }
    List<String> all = wordList();
    int per = all.lastIndexOf("per") > 0 ? all.lastIndexOf("per") : all.size() - 1;
    if (per > 0 && has(Term.PER_TIME)) {
      String thing = all.get(per - 1);
      return (thing.matches("[kmg]i?b") ? thing.toUpperCase(Locale.ROOT).replace('I', 'i') : thing)
          + "/"
          + timeUnit();
    }
    return all.stream().filter(word -> word.matches(Term.Part.OTHER_RATES)).findFirst().orElse("");
  }

  private Term classify() {
    // cpu_s is a time, and no count of CPUs.
    boolean count = !words.endsWith(" s") || text.endsWith("(s)");
    if (count && has(Term.THREADS)) {
      return Term.THREADS;
    } else if ((count && has(Term.WORKERS)) || words.matches("\\p{L}+ threads")) {
      return Term.WORKERS;
    } else if (isParameter() && !has(Term.LETTER)) {
      return Term.SETTING;
    }
    return Stream.of(Term.LETTER, Term.SAMPLES, Term.REMARK, Term.PREDICTION)
        .filter(this::has)
        .findFirst()
        .orElseGet(this::resultOrNot);
  }

  private Term resultOrNot() {
    Term measured = measured();
    // In "throughput_batch" or "time_size_10", the setting only says which result this is.
    boolean result =
        has(Term.RATE)
            || has(Term.SPEEDUP)
            || words.startsWith("time ")
            || (measured == Term.RATE && !hasAny("target", "offered", "limit"));
    if (!result && (has(Term.SIZE) || has(Term.SETTING))) {
      return has(Term.SIZE) ? Term.SIZE : Term.SETTING;
    } else if (has(Term.SIDE_RESULT) && !has(Term.PER_THREAD)) {
      return Term.SIDE_RESULT;
    } else if (has(Term.SPREAD)
        || (hasAny("std") && (qualifier().isEmpty() || words.endsWith("std")))) {
      return Term.SPREAD;
    } else if (has(Term.EXTREME)
        && !timeUnit().equals("min")
        && (measured != Term.UNKNOWN || qualifier().isEmpty())) {
      return Term.EXTREME;
    }
    return measured;
  }

  private Term measured() {
    Optional<Rate> rate = rate();
    if (has(Term.SPEEDUP)) {
      return Term.SPEEDUP;
    } else if (has(Term.TIME_PER_TIME)) {
      return Term.RESULT;
    } else if (rate.filter(Rate::timePerOperation).isPresent()) {
      return Term.OPERATION_TIME;
    } else if (rate.isPresent() || has(Term.PER_TIME)) {
      // "ops_time_ms" and the like say both.
      return has(Term.TIME) && !hasAny("per") ? Term.RESULT : Term.RATE;
    }
    boolean time = has(Term.TIME) || !timeUnit().isEmpty();
    if (has(Term.RATE)) {
      return time && hasAny("score") ? Term.TIME : Term.RATE;
    } else if (hasAny("latency", "lat") || (time && has(Term.LATENCY))) {
      return has(Term.OPERATION_TIME) ? Term.OPERATION_TIME : Term.LATENCY;
    } else if (time) {
      // frames_s is a rate, and solve_s a time.
      boolean doubtful =
          words.endsWith(" s") && !text.endsWith(")") && !has(Term.TIME) && !has(Term.TIMED);
      return doubtful ? Term.RESULT : Term.TIME;
    } else if (has(Term.COUNT)) {
      return Term.COUNT;
    }
    return has(Term.RESULT) ? Term.RESULT : Term.UNKNOWN;
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
