package org.bankbench.stress;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.bankbench.support.Spin;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.StateCase;
import org.openjdk.jcstress.infra.TestInfo;

/**
 * Runs a jcstress test with its actors on virtual threads, which jcstress cannot. They park and
 * unpark by other code than platform threads do, with fewer fences, and can change carriers.
 *
 * <p>The actors wait for each other before each sample. Each then waits a random fraction of a
 * microsecond. In half of the samples it also has an {@code unpark} permit left over, as earlier
 * code on the thread might leave one.
 */
final class VirtualThreadRun {
  private static final int MAX_DELAY_NANOS = 300;

  /** One instance of the test, and the object in which its methods leave their results. */
  private record Sample(Object state, Object result) {
    void call(Method method) throws ReflectiveOperationException {
      method.invoke(state, method.getParameterCount() == 0 ? new Object[0] : new Object[] {result});
    }
  }

  private final TestInfo test;
  private final Class<?> stateClass;
  private final List<Method> actors;
  private final List<Method> arbiters;
  private final Class<?> resultClass;
  private final Map<String, Long> outcomes = new ConcurrentHashMap<>();
  private final AtomicLong arrivals = new AtomicLong();

  /** Written by the first actor, between samples. Null ends the run. */
  private volatile @Nullable Sample sample;

  private volatile boolean abandoned;

  VirtualThreadRun(TestInfo test) throws ClassNotFoundException {
    this.test = test;
    stateClass = Class.forName(test.binaryName());
    actors = methodsWith(Actor.class);
    arbiters = methodsWith(Arbiter.class);
    resultClass =
        Stream.concat(actors.stream(), arbiters.stream())
            .flatMap(method -> Stream.of(method.getParameterTypes()))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(test.name() + " reports no result"));
  }

  /** Takes samples for {@code time}. Says what went wrong if an actor threw, or did not end. */
  Optional<String> run(Duration time, Duration hangLimit) throws InterruptedException {
    long end = Spin.deadlineIn(time.toNanos());
    var running = new ExecutorCompletionService<Boolean>(Thread::startVirtualThread);
    for (Method actor : actors) {
      Future<Boolean> _ = running.submit(() -> act(actor, end));
    }
    try {
      for (int ended = 0; ended < actors.size(); ended++) {
        Future<Boolean> actor = running.poll(time.plus(hangLimit).toNanos(), TimeUnit.NANOSECONDS);
        if (actor == null) {
          return Optional.of("hung");
        }
        actor.get();
      }
      return Optional.empty();
    } catch (ExecutionException e) {
      Throwable thrown = e.getCause();
      return Optional.of(
          "threw " + (thrown != null && thrown.getCause() != null ? thrown.getCause() : e));
    } finally {
      abandoned = true;
    }
  }

  long samples() {
    return outcomes.values().stream().mapToLong(count -> count).sum();
  }

  boolean sawForbiddenOutcome() {
    return outcomes.keySet().stream()
        .map(this::expectation)
        .anyMatch(expect -> expect == Expect.FORBIDDEN || expect == Expect.UNKNOWN);
  }

  /** As in jcstress, an exact match comes before a pattern, and that before the default. */
  private Expect expectation(String outcome) {
    return Stream.concat(
            test.cases().stream().filter(each -> each.matchesExactly(outcome)),
            test.cases().stream().filter(each -> each.matches(outcome)))
        .findFirst()
        .or(() -> Optional.ofNullable(test.unmatched()))
        .map(StateCase::expect)
        .orElse(Expect.UNKNOWN);
  }

  private boolean act(Method actor, long end) throws ReflectiveOperationException {
    boolean first = actor.equals(actors.getFirst());
    for (long barriers = 0; !abandoned; ) {
      if (first) {
        boolean over = barriers > 0 && Spin.hasPassed(end);
        sample = over ? null : new Sample(make(stateClass), make(resultClass));
      }
      awaitBarrier(++barriers);
      Sample current = sample;
      if (current == null) {
        return true;
      }
      if (ThreadLocalRandom.current().nextBoolean()) {
        LockSupport.unpark(Thread.currentThread());
      }
      Spin.forNanos(ThreadLocalRandom.current().nextInt(MAX_DELAY_NANOS));
      current.call(actor);
      awaitBarrier(++barriers);
      if (first && !abandoned) {
        for (Method arbiter : arbiters) {
          current.call(arbiter);
        }
        outcomes.merge(current.result().toString(), 1L, Long::sum);
      }
    }
    return false;
  }

  /** Polls, because a barrier that parks would let the actors start microseconds apart. */
  private void awaitBarrier(long barrier) {
    arrivals.incrementAndGet();
    for (int round = 0; arrivals.get() < barrier * actors.size() && !abandoned; ) {
      round = Backoff.pauseBriefly(round);
    }
  }

  private List<Method> methodsWith(Class<? extends Annotation> role) {
    return Arrays.stream(stateClass.getMethods()).filter(m -> m.isAnnotationPresent(role)).toList();
  }

  private static Object make(Class<?> type) throws ReflectiveOperationException {
    return type.getConstructor().newInstance();
  }
}
