package org.bankbench.bench.suites.banks;

import java.io.Serializable;
import org.bankbench.bench.config.Parsers;
import org.bankbench.bench.plan.Words;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Work that touches no memory: so many tokens of {@code Blackhole.consumeCPU}, or else so many
 * nanoseconds.
 */
public record Computation(int tokens, long nanos) implements Serializable {
  static final Computation NONE = new Computation(0, 0);

  private static final int MOST_TOKENS = 10_000_000;
  private static final long MOST_NANOS = 100_000_000;
  private static final int USUAL_NANOS_PER_TOKEN = 2;

  /** A longer step of the clock is time in which the thread had no CPU, and so did no work. */
  private static final long LONGEST_STEP_NANOS = 10_000;

  /** Reads a number of tokens, or a time such as {@code 100us}. */
  static Computation parse(String text) {
    if (!text.matches(".*\\d ?\\p{L}+")) {
      return new Computation(Parsers.integer(0, MOST_TOKENS).apply(text), 0);
    }
    long nanos = text.matches("0 ?\\p{L}?s") ? 0 : Parsers.nanos(text);
    if (nanos > MOST_NANOS) {
      throw Parsers.refusal(text, "at most " + Words.time(MOST_NANOS));
    }
    return new Computation(0, nanos);
  }

  boolean exists() {
    return tokens > 0 || nanos > 0;
  }

  /** Returns its time; for tokens, a guess. */
  long roughNanos() {
    return nanos + (long) tokens * USUAL_NANOS_PER_TOKEN;
  }

  String describe() {
    return nanos > 0 ? Words.time(nanos) : String.valueOf(tokens);
  }

  void run() {
    if (tokens > 0) {
      Blackhole.consumeCPU(tokens);
    } else {
      lasting(nanos);
    }
  }

  /** It has no {@code onSpinWait}, which would abort a hardware transaction. */
  private static void lasting(long nanos) {
    long last = System.nanoTime();
    for (long left = nanos; left > 0; ) {
      long now = System.nanoTime();
      left -= Math.min(now - last, LONGEST_STEP_NANOS);
      last = now;
    }
  }
}
