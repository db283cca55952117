package org.bankbench.check.lincheck;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One step of Lincheck's trace: a read, a write or a call, and where in the code it was made.
 *
 * @param depth grows with each call that the step lies in
 * @param line 0 or less if there is none, as for the lock of a synchronized method
 */
public record TraceStep(int depth, String action, String method, String file, int line) {
  private static final Pattern STEP =
      Pattern.compile(" *(.*) at [^ (]*\\.([^.(]*)\\((.+\\.\\w+):(-?\\d+)\\)");
  private static final String VALUE = "(-?\\d+|true|false|null)";
  private static final Pattern READ = Pattern.compile("(.*) ➜ " + VALUE);
  private static final Pattern WRITE = Pattern.compile("(.*) = " + VALUE);
  private static final Pattern LOCKING = Pattern.compile(".*\\.((un)?lock\\(\\))");
  private static final Pattern ATOMIC =
      Pattern.compile(
          ".*\\.((?:weakC|c)ompareAnd\\w+|tryLock|get|getAnd\\w+|\\w+AndGet)\\(.*\\): " + VALUE);

  public static Optional<TraceStep> parse(String text) {
    Matcher step = STEP.matcher(text);
    return step.matches()
        ? Optional.of(
            new TraceStep(
                depthOf(text),
                step.group(1),
                step.group(2),
                step.group(3),
                Integer.parseInt(step.group(4))))
        : Optional.empty();
  }

  static int depthOf(String text) {
    return text.length() - text.stripLeading().length();
  }

  /** Returns what the line {@code code} does not show by itself, such as a value read, if any. */
  String effect(String code) {
    Matcher locking = LOCKING.matcher(action);
    Matcher read = READ.matcher(action);
    Matcher write = WRITE.matcher(action);
    Matcher atomic = ATOMIC.matcher(action);
    String effect;
    if (read.matches()) {
      effect = "reads " + variable(read.group(1)) + " = " + read.group(2);
    } else if (write.matches()) {
      effect = "writes " + variable(write.group(1)) + " = " + write.group(2);
    } else if (atomic.matches()) {
      effect = atomic.group(1) + " returns " + atomic.group(2);
    } else if (locking.matches() && !code.contains(locking.group(1))) {
      effect = "calls " + locking.group(1);
    } else if (action.startsWith("MONITOR")) {
      effect = action.equals("MONITORENTER") ? "enters synchronized" : "leaves synchronized";
    } else {
      effect = "";
    }
    return LincheckReport.spelled(effect);
  }

  /** Lincheck numbers the objects, as in {@code LongArray#1[0]}; the source line names them. */
  private static String variable(String text) {
    return text.replaceFirst("^.*#\\d+\\.?", "").replaceFirst("^\\[", "element [");
  }
}
