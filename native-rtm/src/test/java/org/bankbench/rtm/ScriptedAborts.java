package org.bankbench.rtm;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** A program for {@link StandInTest}, which gives it the library that has the stand-ins. */
final class ScriptedAborts {
  private static final int CONFLICT = 6;
  private static final int CAPACITY = 8;
  private static final int ALWAYS = Integer.MAX_VALUE;

  /** So many transactions abort with this status, and then an operation ends as expected. */
  private record Script(int times, int status, int aborts, RtmEvent ending) {}

  /** A number that starts at 0, and the events of whatever guards it. */
  private record Counter(LongSupplier increment, ToLongFunction<RtmEvent> events) {}

  private static final List<Script> SCRIPTS =
      List.of(
          new Script(0, 0, 0, RtmEvent.COMMIT),
          new Script(9, CONFLICT, 9, RtmEvent.COMMIT),
          new Script(ALWAYS, CONFLICT, 10, RtmEvent.FALLBACK),
          new Script(9, Downcalls.LOCK_HELD_STATUS, 9, RtmEvent.COMMIT),
          new Script(ALWAYS, Downcalls.LOCK_HELD_STATUS, 10, RtmEvent.FALLBACK),
          new Script(ALWAYS, Downcalls.ABORT_GIVE_UP << 24 | 1, 1, RtmEvent.FALLBACK),
          new Script(1, CAPACITY, 1, RtmEvent.COMMIT),
          new Script(ALWAYS, CAPACITY, 2, RtmEvent.FALLBACK),
          new Script(ALWAYS, 0, 2, RtmEvent.FALLBACK),
          new Script(ALWAYS, 16, 1, RtmEvent.FALLBACK));

  private ScriptedAborts() {}

  @SuppressWarnings("restricted")
  public static void main(String[] args) throws Throwable {
    assertThat(Rtm.whyUnusable()).isEmpty();
    MethodHandle abortNext =
        Linker.nativeLinker()
            .downcallHandle(
                SymbolLookup.loaderLookup().findOrThrow("stand_in_abort_next"),
                FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT));
    List<Supplier<Counter>> kinds = List.of(ScriptedAborts::ledger, ScriptedAborts::elidedLock);
    for (Supplier<Counter> kind : kinds) {
      for (Script script : SCRIPTS) {
        follow(script, kind.get(), abortNext);
      }
      overflowAgainAndAgain(kind.get(), abortNext);
    }
  }

  private static void follow(Script script, Counter counter, MethodHandle abortNext)
      throws Throwable {
    abortNext.invokeExact(script.times(), script.status());
    assertThat(counter.increment().getAsLong()).as("%s", script).isEqualTo(1);
    for (RtmEvent event : RtmEvent.values()) {
      int aborts = event == RtmEvent.ofAbort(script.status()) ? script.aborts() : 0;
      assertThat(counter.events().applyAsLong(event))
          .as("%s in %s", event, script)
          .isEqualTo(event == script.ending() ? 1 : aborts);
    }

    abortNext.invokeExact(0, 0);
    long commits = counter.events().applyAsLong(RtmEvent.COMMIT);
    assertThat(counter.increment().getAsLong()).isEqualTo(2);
    assertThat(counter.events().applyAsLong(RtmEvent.COMMIT))
        .as("the lock is free after %s", script)
        .isEqualTo(commits + 1);
  }

  private static void overflowAgainAndAgain(Counter counter, MethodHandle abortNext)
      throws Throwable {
    abortNext.invokeExact(ALWAYS, CAPACITY);
    for (int calls = 1; calls <= 5; calls++) {
      assertThat(counter.increment().getAsLong()).isEqualTo(calls);
    }
    assertThat(counter.events().applyAsLong(RtmEvent.ofAbort(CAPACITY)))
        .as("three operations try twice, and then two skip the hardware")
        .isEqualTo(6);
    assertThat(counter.events().applyAsLong(RtmEvent.FALLBACK)).isEqualTo(5);
  }

  private static Counter ledger() {
    var ledger = new NativeLedger(1, 100, RetryPolicy.DEFAULT);
    return new Counter(() -> ledger.add(0, 1), ledger::count);
  }

  private static Counter elidedLock() {
    var lock = new ElidedLock();
    long[] count = {0};
    return new Counter(() -> lock.atomicLong(() -> ++count[0]), lock::count);
  }
}
