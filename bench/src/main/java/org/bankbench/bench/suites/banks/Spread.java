package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.measure.fork.ZipfTable;
import org.bankbench.bench.plan.Words;
import org.jspecify.annotations.Nullable;

/** How picks fall on the accounts. The most wanted accounts are the first ones. */
public sealed interface Spread extends Serializable {

  /** Returns what turns 64 random bits into one of so many choices; null if all are alike. */
  @Nullable LongToIntFunction picker(int choices);

  /** Returns the chance that two picks are the same. */
  double collision(int choices);

  /** Returns the fewest choices that it can be laid over. */
  default long fewestChoices() {
    return 1;
  }

  /** Returns the words for a scenario's name. */
  String describe();

  /** Returns a value that is equal for spreads that run the same code. */
  default Object codePath() {
    return equals(Zipf.UNIFORM) ? this : getClass();
  }

  /** The account of rank r has the weight 1 / r^exponent. */
  record Zipf(double exponent) implements Spread {
    static final Spread UNIFORM = new Zipf(0);

    /** Accounts beyond this rank add next to nothing to the chance of a collision. */
    private static final int RANKS_THAT_MATTER = 100_000;

    @Override
    public @Nullable LongToIntFunction picker(int choices) {
      return exponent == 0 ? null : new ZipfTable(choices, exponent)::rank;
    }

    @Override
    public double collision(int choices) {
      double weights = 0;
      double squares = 0;
      for (int rank = 1; rank <= Math.min(choices, RANKS_THAT_MATTER); rank++) {
        double weight = Math.pow(rank, -exponent);
        weights += weight;
        squares += weight * weight;
      }
      return exponent == 0 ? 1.0 / choices : squares / (weights * weights);
    }

    @Override
    public String describe() {
      return "skew " + Words.plain(exponent);
    }
  }

  /** One share of the accounts gets one share of the picks. Both are in per cent. */
  record Hot(double accountsPercent, double picksPercent) implements Spread {
    private static final String WANTED =
        "a share of the accounts and a share of the picks, such as 1%=80%";

    /** With one hot account, a transfer draws until it finds another. */
    private static final double MOST_PERCENT_FOR_ONE = 99;

    static Hot parse(String text) {
      Matcher shares = Pattern.compile("([^=%]+)%\\s*=([^=%]+)%").matcher(text);
      if (!shares.matches()) {
        throw Parsers.refusal(text, WANTED);
      }
      Function<String, Double> percent = Parsers.decimal(0, 100).compose(String::strip);
      Hot hot = new Hot(percent.apply(shares.group(1)), percent.apply(shares.group(2)));
      if (hot.accountsPercent == 0 || hot.accountsPercent >= hot.picksPercent) {
        throw Parsers.refusal(text, WANTED + "; the first must be above 0, and below the second");
      }
      return hot;
    }

    @Override
    public long fewestChoices() {
      return (long) Math.ceil((picksPercent > MOST_PERCENT_FOR_ONE ? 200 : 100) / accountsPercent);
    }

    @Override
    public LongToIntFunction picker(int choices) {
      int hot = count(choices);
      long hotEnd = (long) (picksPercent / 100 * 0x1p32);
      return bits ->
          (bits & 0xFFFF_FFFFL) < hotEnd
              ? Teller.below(hot, bits)
              : hot + Teller.below(choices - hot, bits);
    }

    @Override
    public double collision(int choices) {
      double picks = picksPercent / 100;
      return picks * picks / count(choices) + Math.pow(1 - picks, 2) / (choices - count(choices));
    }

    @Override
    public String describe() {
      return "hot " + Words.plain(accountsPercent) + "%=" + Words.plain(picksPercent) + "%";
    }

    private int count(int choices) {
      return (int) Math.min(choices - 1, Math.round(choices * accountsPercent / 100));
    }
  }
}
