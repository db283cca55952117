package org.bankbench.check.hardware;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bankbench.check.harness.ThreadColumns;
import org.bankbench.simulator.model.Event;

/** Writes an interleaving for a reader, with only the accesses to what the threads share. */
final class Trace {
  /** A retry or a spin that repeats one of a thread's last few steps is not shown again. */
  private static final int REPEATS_WITHIN = 6;

  private Trace() {}

  static String of(
      Schedules schedules, Schedules.Shape shape, List<Event> events, Outcomes outcomes) {
    Set<Long> shared = sharedVariables(events);
    ThreadColumns columns = new ThreadColumns(shape.threads());
    int[] calls = new int[shape.threads()];
    List<String> run = new ArrayList<>();
    int running = -1;
    for (Event event : events) {
      int thread = event.thread();
      String datum = event.datum().isEmpty() ? "" : " " + event.datum();
      String step =
          switch (event.kind()) {
            case CALL -> schedules.describe(shape, thread, calls[thread]);
            case RETURN -> outcomes.of(thread).get(calls[thread]++);
            case READ -> shared.contains(event.address()) ? "reads" + datum : "";
            case WRITE -> shared.contains(event.address()) ? "writes" + datum : "";
            case BEGIN -> "begins a transaction";
            case COMMIT -> "commits";
            case CONFLICT_ABORT -> "is aborted: conflict";
            case CAPACITY_ABORT -> "is aborted: capacity";
            case EXPLICIT_ABORT -> "aborts itself";
            case OTHER_ABORT -> "is aborted: interrupt";
          };
      if (step.isEmpty()) {
        continue;
      }
      if (thread != running || event.kind() == Event.Kind.CALL) {
        run.clear();
        running = thread;
      }
      boolean isCall = event.kind() == Event.Kind.CALL;
      String line =
          isCall || event.kind() == Event.Kind.RETURN ? step : step + " (" + event.source() + ")";
      boolean repeats =
          run.subList(Math.max(0, run.size() - REPEATS_WITHIN), run.size()).contains(line);
      boolean isAccess = event.kind() == Event.Kind.READ || event.kind() == Event.Kind.WRITE;
      if (!(repeats && isAccess)) {
        run.add(line);
        columns.add(thread + 1, isCall ? "" : "  ", line);
      }
    }
    return columns.toString();
  }

  /** Returns those that one thread wrote and another used. */
  private static Set<Long> sharedVariables(List<Event> events) {
    Map<Long, Integer> firstUser = new HashMap<>();
    Set<Long> written = new HashSet<>();
    Set<Long> shared = new HashSet<>();
    for (Event event : events) {
      if (event.kind() == Event.Kind.WRITE) {
        written.add(event.address());
      }
      if (firstUser.computeIfAbsent(event.address(), _ -> event.thread()) != event.thread()) {
        shared.add(event.address());
      }
    }
    shared.retainAll(written);
    return shared;
  }

  /**
   * Leaves out the transactions that were aborted and tried again at once, which change nothing.
   */
  static List<Event> withoutRetries(List<Event> events) {
    List<Event> kept = new ArrayList<>();
    int begin = -1;
    for (Event event : events) {
      Event last = kept.isEmpty() ? null : kept.getLast();
      if (last != null && last.thread() != event.thread()) {
        begin = -1;
      }
      if (event.kind() == Event.Kind.BEGIN) {
        if (begin >= 0
            && kept.subList(begin, kept.size()).stream().anyMatch(it -> it.kind().isAbort())) {
          kept.subList(begin, kept.size()).clear();
        }
        begin = kept.size();
      } else if (event.kind() == Event.Kind.RETURN || event.kind() == Event.Kind.COMMIT) {
        begin = -1;
      }
      kept.add(event);
    }
    return kept;
  }
}
