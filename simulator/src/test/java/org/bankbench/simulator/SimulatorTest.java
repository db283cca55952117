package org.bankbench.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Event;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.NoOutcome;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.model.Stall;
import org.bankbench.simulator.model.Work;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated // A JVM runs one simulation at a time.
class SimulatorTest {
  private static final SimulatedMachine XEON = Machines.XEON_32;
  private static final Simulator SIMULATOR =
      new Simulator(
          new Program(
              Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                  .map(Path::of)
                  .toList(),
              List.of(),
              List.of(Programs.Counting.class.getName()),
              List.of(),
              List.of()));

  @BeforeEach
  void forgetStaticFields() {
    SIMULATOR.restart();
  }

  @Test
  void threadsThatShareNothingScaleLinearly() throws InterruptedException {
    assertThat(speed(Programs.Slots.class, XEON, 32) / speed(Programs.Slots.class, XEON, 1))
        .isCloseTo(32, withinPercentage(2));
  }

  @Test
  void oneCounterPassesFromCoreToCoreAtTheSpeedOfTheLine() throws InterruptedException {
    double nanosPerCall = 1 / speed(Programs.OneSlot.class, XEON, 16);

    assertThat(nanosPerCall).isBetween(XEON.clusterNanos(), 1.5 * XEON.clusterNanos());
    assertThat(1 / speed(Programs.OneSlot.class, XEON.scaled(2, 1, 1), 16))
        .isCloseTo(2 * nanosPerCall, withinPercentage(10));
  }

  @Test
  void aSecondNodeSlowsASharedCounter() throws InterruptedException {
    assertThat(speed(Programs.OneSlot.class, XEON, 32))
        .isLessThan(0.9 * speed(Programs.OneSlot.class, XEON, 16));
  }

  @Test
  void aStallInsideTheJdkIsChargedToTheCallingLineWithItsCause() throws InterruptedException {
    Stall shared = run(Programs.OneSlot.class, XEON, 8, 1, 0).stalls().getFirst();
    Stall adjacent = run(Programs.AdjacentSlots.class, XEON, 8, 1, 0).stalls().getFirst();

    assertThat(shared.source()).matches("Programs.java:\\d+").isEqualTo(adjacent.source());
    assertThat(shared.datum()).isEqualTo("slots");
    assertThat(shared.cause()).isEqualTo(Cause.SHARING);
    assertThat(adjacent.cause()).isEqualTo(Cause.FALSE_SHARING);
    assertThat(shared.share()).isBetween(0.8, 1.0);
  }

  @ParameterizedTest
  @ValueSource(classes = {Programs.Locked.class, Programs.Monitored.class, Programs.Elided.class})
  void aRightProgramLosesNoUpdateAndRepeatsExactly(Class<?> program) throws InterruptedException {
    Outcome first = run(program, XEON, 8, 1, 0);
    SIMULATOR.restart();
    Outcome again = run(program, XEON, 8, 1, 0);
    SIMULATOR.restart();

    assertThat(again).isEqualTo(first).isNotEqualTo(run(program, XEON, 8, 2, 0));
    assertThat(first.stalls()).extracting(Stall::cause).contains(Cause.WAITING);
  }

  @Test
  void aRaceLosesUpdates() {
    assertThatThrownBy(() -> run(Programs.Racy.class, XEON, 4, 1, 0)).hasMessage("lost updates");
  }

  @Test
  void aFrozenThreadStopsTheOthersOnlyIfItHoldsALock() throws InterruptedException {
    Outcome locked = run(Programs.Monitored.class, XEON, 2, 1, 100_000);
    Outcome lockFree = run(Programs.OneSlot.class, XEON, 2, 1, 100_000);

    assertThat(longestWait(locked)).isGreaterThan(90_000);
    assertThat(longestWait(lockFree)).isLessThan(10_000);
  }

  @Test
  void aDeadlockAndAnEndlessLoopEndWithTheirLines() {
    assertNoOutcome(Programs.NeverUnlocks.class, NoOutcome.Kind.STUCK, "deadlocks");
    assertNoOutcome(Programs.Endless.class, NoOutcome.Kind.STUCK, "loops without end");
  }

  @Test
  void whatCannotBeSeenGetsNoFigure() {
    assertNoOutcome(Programs.StartsAThread.class, NoOutcome.Kind.UNSEEN, "threads of its own");
    assertNoOutcome(Programs.Prints.class, NoOutcome.Kind.UNSEEN, "I/O");
  }

  @Test
  void explorationMeetsEveryKindOfEventAndUndoesEveryAbort() throws InterruptedException {
    List<Event> events = new ArrayList<>();
    for (long seed = 0; seed < 50; seed++) {
      SIMULATOR.explore(3, 5, seed, loader -> work(loader, Programs.Elided.class), events::addAll);
    }

    assertThat(events).extracting(Event::kind).contains(Event.Kind.values());
    assertThat(events).filteredOn(event -> event.kind() == Event.Kind.RETURN).hasSize(50 * 3 * 5);
  }

  private static void assertNoOutcome(Class<?> program, NoOutcome.Kind kind, String words) {
    assertThatThrownBy(() -> run(program, XEON, 2, 1, 0))
        .hasMessageContainingAll(words, "Programs.java:")
        .isInstanceOfSatisfying(
            NoOutcome.class, thrown -> assertThat(thrown.kind()).isEqualTo(kind));
  }

  private static double longestWait(Outcome outcome) {
    return outcome.threads().stream().mapToDouble(Outcome.Calls::longestNanos).max().orElseThrow();
  }

  /** Returns calls in a nanosecond. */
  private static double speed(Class<?> program, SimulatedMachine machine, int threads)
      throws InterruptedException {
    Outcome outcome = run(program, machine, threads, 1, 0);
    return (double) outcome.calls() / outcome.nanos();
  }

  private static Outcome run(
      Class<?> program, SimulatedMachine machine, int threads, long seed, double freezeNanos)
      throws InterruptedException {
    return SIMULATOR.run(
        new Experiment(machine, threads, seed, 0.3, 100_000, 1_000, 0, 1_000_000, freezeNanos),
        loader -> work(loader, program));
  }

  private static Work work(ClassLoader loader, Class<?> program) {
    try {
      var constructor = loader.loadClass(program.getName()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Work) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
