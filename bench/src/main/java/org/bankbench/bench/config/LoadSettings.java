package org.bankbench.bench.config;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/** The settings that offer a load. Only a suite whose calls can be timed one by one has them. */
public final class LoadSettings {
  /** In a shorter turn, a queue has no time to build, or to drain. */
  private static final long SHORTEST_TURN_MILLIS = 250;

  private static final int FEWEST_TURNS_IN_ALL = 4;
  private static final int FEWEST_TURNS_IN_FORK = 2;
  private static final int TURNS_OF_A_SEARCH = 8;

  /** A slower trace is not offered at its own rate unasked: a turn would hold too few calls. */
  private static final double LOWEST_OWN_RATE = 100;

  /** Stands for the trace's own rate. */
  private static final double OWN = 0;

  private static final Pattern MULTIPLE = Pattern.compile("(?s)(.*?) ?([kKM]?)(?:/s)?$");
  private static final Pattern PERCENTILE = Pattern.compile("(?i)p([\\d.]+) ?(?:<=|=|<) ?(.*)");

  public static final Setting<Double> RATE =
      Setting.list("rate", "N", LoadSettings::rate)
          .describedAs(
              "Also offers so many calls a second, such as 300k, and counts each call's latency from"
                  + " when it was due; 'trace' is a trace's own rate.");
  public static final Setting<Objective> OBJECTIVE =
      Setting.one("objective", "pP=TIME", LoadSettings::objective)
          .describedAs(
              "A limit on latency, such as p99.9=200us, by which the advice chooses. With no --rate,"
                  + " seeks the highest load at which each bank meets it.");

  private LoadSettings() {}

  /** Returns null if no load is to be offered. */
  static @Nullable Load of(Settings settings, Scenario scenario, int forks) {
    double own = scenario.workload().ownRate();
    boolean unasked = own >= LOWEST_OWN_RATE && !settings.has(OBJECTIVE);
    List<Double> rates = settings.all(RATE, unasked ? List.of(OWN) : List.of());
    if (rates.isEmpty() && !settings.has(OBJECTIVE)) {
      return null;
    }
    if (rates.contains(OWN) && own == 0) {
      throw new BadInputException("only a trace with times has a rate of its own; give a number");
    }
    int turns = Math.max(FEWEST_TURNS_IN_FORK, Math.ceilDiv(FEWEST_TURNS_IN_ALL, forks));
    return new Load(
        rates.stream().map(rate -> rate == OWN ? own : rate).distinct().sorted().toList(),
        settings.find(OBJECTIVE).orElse(null),
        rates.isEmpty() ? TURNS_OF_A_SEARCH : settings.get(CommonSettings.ITERATIONS, turns),
        Math.max(SHORTEST_TURN_MILLIS, scenario.iterationMillis()));
  }

  private static double rate(String text) {
    if (text.equalsIgnoreCase("trace")) {
      return OWN;
    }
    MatchResult parts = MULTIPLE.matcher(text).results().findFirst().orElseThrow();
    double factor = parts.group(2).isEmpty() ? 1 : parts.group(2).equals("M") ? 1e6 : 1e3;
    try {
      return Math.rint(Parsers.decimal(1 / factor, 1e9 / factor).apply(parts.group(1)) * factor);
    } catch (BadInputException e) {
      throw Parsers.refusal(text, "calls a second from 1 to 1000M, such as 300000 or 300k");
    }
  }

  private static Objective objective(String text) {
    Matcher parts = PERCENTILE.matcher(text);
    if (!parts.matches()) {
      throw Parsers.refusal(text, "a percentile and a time, such as p99.9=200us");
    }
    return new Objective(
        Parsers.decimal(1, 99.9999).apply(parts.group(1)), Parsers.nanos(parts.group(2)));
  }
}
