package org.bankbench.check.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bankbench.simulator.model.Event;

/**
 * Decides whether a schedule's calls could have run one at a time, each at some instant between its
 * start and its end. The search is Wing and Gong's, and never visits a state twice.
 */
final class History {
  private record Span(int start, int end, String outcome) {}

  private final List<List<Span>> threads;
  private final Set<String> visited = new HashSet<>();

  History(int count, List<Event> events, Outcomes outcomes) {
    threads = Stream.<List<Span>>generate(ArrayList::new).limit(count + 1L).toList();
    int[] starts = new int[count];
    for (int time = 0; time < events.size(); time++) {
      int thread = events.get(time).thread();
      List<Span> own = threads.get(thread);
      if (events.get(time).kind() == Event.Kind.CALL) {
        starts[thread] = time;
      } else if (events.get(time).kind() == Event.Kind.RETURN) {
        own.add(new Span(starts[thread], time, outcomes.of(thread).get(own.size())));
      }
    }
    for (String outcome : outcomes.of(count)) {
      threads.getLast().add(new Span(events.size(), events.size(), outcome));
    }
  }

  boolean fits(Schedules.Model model) {
    return fits(model, new int[threads.size()]);
  }

  /** {@code done} counts each thread's calls that have been placed. */
  private boolean fits(Schedules.Model model, int[] done) {
    int firstEnd = Integer.MAX_VALUE;
    for (int thread = 0; thread < done.length; thread++) {
      if (done[thread] < threads.get(thread).size()) {
        firstEnd = Math.min(firstEnd, threads.get(thread).get(done[thread]).end);
      }
    }
    if (firstEnd == Integer.MAX_VALUE) {
      return true;
    }
    if (!visited.add(Arrays.toString(done) + model.state())) {
      return false;
    }
    for (int thread = 0; thread < done.length; thread++) {
      List<Span> own = threads.get(thread);
      if (done[thread] < own.size() && own.get(done[thread]).start <= firstEnd) {
        Schedules.Model after = model.copy();
        int[] more = done.clone();
        more[thread]++;
        if (after.next(thread, done[thread]).equals(own.get(done[thread]).outcome)
            && fits(after, more)) {
          return true;
        }
      }
    }
    return false;
  }
}
