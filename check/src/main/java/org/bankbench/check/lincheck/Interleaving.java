package org.bankbench.check.lincheck;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.ThreadColumns;
import org.bankbench.check.lincheck.LincheckReport.TableCell;
import org.bankbench.toolkit.userbank.compile.SourceCopies;

/** Turns Lincheck's trace into the lines of the bank's own code that each thread runs, in order. */
public final class Interleaving {
  private static final int MOST_REPEATS = 4;
  private static final String WAITS = "has to wait";
  private static final Pattern TRIVIAL =
      Pattern.compile("^(loop\\(|<iteration|\\w+\\.<init>\\(\\))");
  private static final Pattern ACCESSOR = Pattern.compile("(?:get|set)(\\p{Upper}\\w*)");
  private static final List<String> NOISE =
      List.of(
          "BankOperations",
          "RefusalTranslator",
          "Call",
          "SampleUpdate",
          "BankRules",
          "LedgerRules",
          "LockOperations",
          "LockAdapter");
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java/lang",
          "java/lang/invoke",
          "java/util",
          "java/util/stream",
          "java/util/concurrent",
          "java/util/concurrent/atomic",
          "java/util/concurrent/locks",
          "jdk/internal/misc",
          "jdk/internal/util");

  /** Consecutive steps of one thread on one line of code. */
  private record Visit(int thread, String file, int line, Set<String> effects) {}

  private final ThreadColumns columns;
  private final Map<String, List<String>> sources = new HashMap<>();
  private final Map<String, Boolean> hiddenFiles = new HashMap<>();

  /** How often each line has been shown in each thread's current call. */
  private final Map<Integer, Map<String, Integer>> repeats = new HashMap<>();

  /** The file that each thread's column last named, in its current call. */
  private final Map<Integer, String> files = new HashMap<>();

  /** The current call of each thread that is inside one. */
  private final Map<Integer, String> open = new HashMap<>();

  /** Whether the bank came with sources. Any file without one is then a library's. */
  private final boolean quotes;

  /** The calls that each thread has yet to begin. Lincheck prints a list only as an object. */
  private final List<Iterator<Call>> toBegin;

  private Optional<Visit> visit = Optional.empty();

  /** The depth of the last step of {@link #visit}. */
  private int lastDepth;

  private Interleaving(List<TableCell> trace, List<List<Call>> threads) {
    columns = new ThreadColumns(threads.size());
    toBegin = threads.stream().map(List::iterator).toList();
    quotes =
        trace.stream()
            .flatMap(cell -> TraceStep.parse(cell.text()).stream())
            .anyMatch(step -> !source(step.file()).isEmpty());
  }

  static String of(List<TableCell> trace, ParallelScenario scenario) {
    Interleaving all = new Interleaving(trace, scenario.threads());
    int calls = 0;
    boolean concurrent = false;
    for (TableCell cell : trace) {
      // Only a call of the scenario starts at the margin. Nothing interleaves with the calls that
      // set the bank up, or with those that read it at the end.
      if (!cell.text().startsWith(" ")) {
        concurrent =
            ++calls > scenario.setUp().size()
                && !cell.text().startsWith(ParallelScenario.LAST_CALL);
      }
      if (concurrent) {
        all.add(cell.thread(), cell.text());
      }
    }
    return all.finish();
  }

  /** Does the same for a trace in which every call is concurrent, and is named in full. */
  public static String of(List<TableCell> trace, int threads) {
    Interleaving all = new Interleaving(trace, Collections.nCopies(threads, List.of()));
    trace.forEach(cell -> all.add(cell.thread(), cell.text()));
    return all.finish();
  }

  private String finish() {
    endVisit();
    open.forEach((thread, call) -> columns.add(thread, "", call + " has not returned"));
    return "The interleaving: time runs downwards, and \"->\" tells what a line did.\n" + columns;
  }

  private void add(int thread, String text) {
    Optional<TraceStep> step = TraceStep.parse(text);
    String words = text.strip();
    if (step.isPresent()) {
      addStep(thread, step.get());
    } else if (!text.startsWith(" ") && words.matches("\\w+\\(.*")) {
      endVisit();
      repeats.remove(thread);
      files.remove(thread);
      Iterator<Call> calls = toBegin.get(thread - 1);
      open.put(thread, calls.hasNext() ? calls.next().toString() : words);
      columns.add(thread, "", open.get(thread) + " begins");
    } else if (words.startsWith("result: ") && open.containsKey(thread)) {
      endVisit();
      String outcome = LincheckReport.outcome(words.substring("result: ".length()));
      columns.add(thread, "", open.remove(thread) + " " + outcome);
    } else if (words.equals("switch")) {
      // Otherwise the thread would seem to hold a lock that it has only begun to take.
      if (TraceStep.depthOf(text) > lastDepth) {
        visit.ifPresent(it -> it.effects().add("is paused inside this call"));
      }
    } else if (words.startsWith("switch (") || words.startsWith("/*")) {
      endVisit();
      if (!columns.last(thread).equals(WAITS) && timesShown(thread, WAITS) <= MOST_REPEATS) {
        columns.add(thread, "  ", WAITS);
      }
    }
  }

  private void addStep(int thread, TraceStep step) {
    if (isHidden(step.file()) || TRIVIAL.matcher(step.action()).find()) {
      return;
    }
    boolean continues =
        visit
            .filter(it -> it.thread() == thread)
            .filter(
                it ->
                    (it.file().equals(step.file()) && it.line() == step.line()) || isProperty(step))
            .isPresent();
    if (!continues) {
      endVisit();
      visit = Optional.of(new Visit(thread, step.file(), step.line(), new LinkedHashSet<>()));
    }
    String effect = step.effect(code(step.file(), step.line()));
    lastDepth = step.depth();
    if (!effect.isEmpty()) {
      visit.orElseThrow().effects().add(effect);
    }
  }

  private void endVisit() {
    visit.ifPresent(this::show);
    visit = Optional.empty();
  }

  private void show(Visit done) {
    int thread = done.thread();
    int times = timesShown(thread, done.file() + done.line() + done.effects());
    if (times > MOST_REPEATS) {
      return;
    }
    if (done.line() > 0) {
      String file = done.file().equals(files.put(thread, done.file())) ? "" : done.file() + ":";
      columns.add(thread, "  ", file + done.line() + ": " + code(done.file(), done.line()));
    }
    if (!done.effects().isEmpty()) {
      columns.add(thread, "    ", "-> " + String.join(", ", done.effects()));
    }
    if (times == MOST_REPEATS) {
      columns.add(thread, "    ", "(no more repeats of this line are shown)");
    }
  }

  private int timesShown(int thread, String what) {
    return repeats.computeIfAbsent(thread, _ -> new HashMap<>()).merge(what, 1, Integer::sum);
  }

  /** A Kotlin property is read through a getter, whose line is only the declaration. */
  private boolean isProperty(TraceStep step) {
    var accessor = ACCESSOR.matcher(step.method());
    return accessor.matches()
        && Pattern.compile("(?i)\\bva[lr]\\s+" + accessor.group(1) + "\\b")
            .matcher(code(step.file(), step.line()))
            .find();
  }

  private String code(String file, int line) {
    List<String> lines = source(file);
    return line > 0 && line <= lines.size() ? lines.get(line - 1).strip() : "";
  }

  private List<String> source(String file) {
    return sources.computeIfAbsent(file, SourceCopies::linesOf);
  }

  /** Lincheck names the file of a step, but not its package. */
  private boolean isHidden(String file) {
    if (quotes) {
      return source(file).isEmpty();
    }
    return hiddenFiles.computeIfAbsent(
        file.substring(0, file.lastIndexOf('.')),
        type ->
            NOISE.contains(type)
                || JDK_PACKAGES.stream()
                    .anyMatch(
                        it -> Object.class.getResource("/" + it + "/" + type + ".class") != null));
  }
}
