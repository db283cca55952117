package org.bankbench.check.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.check.model.Layer.CONTRACT;
import static org.bankbench.check.model.Layer.LINEARIZABILITY;
import static org.bankbench.check.model.Layer.PROGRESS;
import static org.bankbench.check.model.Layer.STRESS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.bankbench.check.BusyMachine;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.Verdict;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.userlock.UserLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A right lock passes, and each broken one fails for its own mistake. */
@Execution(ExecutionMode.CONCURRENT)
class LockRunnerTest {
  private static final Path RIGHT = Path.of("../examples/MyLock.java");
  private static final Path BROKEN = Path.of("../examples/broken/locks");

  private static final Path CASES = Path.of("src/test/resources/locks");

  @TempDir Path folder;

  @Test
  void theExamplePassesEveryLayer() throws InterruptedException {
    Verdict verdict = check(RIGHT, plan(Layer.values()));

    assertThat(verdict.failures()).isEmpty();
    assertThat(verdict.layers())
        .hasSize(Layer.values().length - 1)
        .noneMatch(it -> it.layer() == Layer.HARDWARE)
        .filteredOn(it -> it.layer() != Layer.MEMORY_MODEL)
        .allMatch(it -> it.status() == Status.PASSED && !it.counts().isEmpty());
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "jcstress needs two CPUs");
    assertThat(verdict.layers().getLast().counts().get("samples")).isPositive();
    BusyMachine.assumeThreadsMet(verdict.layers().getLast());
    assertThat(verdict.status()).isEqualTo(Status.PASSED);
  }

  @Test
  void aBuiltInLockIsStoppedInItsOwnCode() throws InterruptedException {
    Verdict verdict = LockRunner.of(LockKind.TTAS, plan(PROGRESS)).verdict(_ -> {});

    assertThat(verdict.status()).isEqualTo(Status.PASSED);
    assertThat(verdict.layers().getFirst().counts().get("races")).isGreaterThan(20);
  }

  @Test
  void aRaceIsShownAsAnInterleavingOfTheSource() throws InterruptedException {
    Failure failure = onlyFailure(LINEARIZABILITY, BROKEN.resolve("RacyLock.java"));

    assertThat(failure.rule()).isEqualTo(Rule.MUTUAL_EXCLUSION);
    assertThat(failure.calls()).hasSize(3);
    assertThat(failure.details())
        .contains("while (held) {", "-> reads held = false", "lock() succeeds")
        .endsWith("Two threads now hold the lock.");
  }

  @Test
  void aLostWakeUpNamesTheLineAtWhichTheWaiterWasStopped() throws InterruptedException {
    Failure failure = onlyFailure(PROGRESS, BROKEN.resolve("LostWakeUpLock.java"));

    assertThat(failure.rule()).isEqualTo(Rule.NO_LOST_WAKE_UP);
    assertThat(failure.calls())
        .anyMatch(it -> it.matches("thread 2: .* stopped at .*waiters.add.*"));
  }

  @Test
  void aLostWakeUpIsFoundBehindALongSpin() throws Exception {
    Path spinning =
        edited(
            BROKEN.resolve("LostWakeUpLock.java"),
            "waiters.add(",
            "int spins = 0; while (held.get() && spins < 20_000) { spins++; }\n"
                + "if (spins < 20_000) { continue; }\nwaiters.add(");

    assertThat(onlyFailure(PROGRESS, spinning).rule()).isEqualTo(Rule.NO_LOST_WAKE_UP);
  }

  @Test
  void aSpinLockFailsOnOneCarrierAndIsStillStressedOnPlatformThreads() throws InterruptedException {
    CheckPlan plan = plan(PROGRESS, STRESS).withKeepGoing(true);

    Verdict verdict = check(BROKEN.resolve("EndlessSpinLock.java"), plan);

    assertThat(verdict.failures()).map(Failure::rule).containsExactly(Rule.SHARES_CARRIER);
    assertThat(verdict.failures().getFirst().details()).contains("EndlessSpinLock.java:");
    assertThat(verdict.layers().getLast().status()).isEqualTo(Status.PASSED);
    assertThat(verdict.layers().getLast().note()).contains("no virtual ones");
  }

  @Test
  void aWaiterThatTrustsParkGetsInTooEarly() throws Exception {
    Path trusting = edited(RIGHT, "LockSupport.park(this);", "LockSupport.park(this); break;");

    Failure failure = onlyFailure(CONTRACT, trusting);

    assertThat(failure.rule()).isEqualTo(Rule.MUTUAL_EXCLUSION);
  }

  @Test
  void anExceptionOnAWaitersThreadIsTheFailure() throws Exception {
    Path throwing = edited(RIGHT, "predecessor.next = mine;", "predecessor.next.next = mine;");

    Failure failure = onlyFailure(CONTRACT, throwing);

    assertThat(failure.rule()).isEqualTo(Rule.NO_CRASH);
    assertThat(failure.details()).contains("NullPointerException", "MyLock.java:");
  }

  @Test
  void stressFindsALockThatNeverWaits() throws Exception {
    Path open = edited(BROKEN.resolve("RacyLock.java"), "while (held)", "if (false)");

    assertThat(onlyFailure(STRESS, open).rule()).isEqualTo(Rule.MUTUAL_EXCLUSION);
  }

  @Test
  void aBackOffThatIsTimedByTheClockIsNoDeadlock() throws InterruptedException {
    Verdict verdict = check(CASES.resolve("ClockBackoffLock.java"), plan(LINEARIZABILITY));

    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Status.PASSED);
  }

  @Test
  void norDoesSuchABackOffHideADeadlock() throws Exception {
    Path stuck = edited(CASES.resolve("ClockBackoffLock.java"), "held.set(false)", "held.get()");

    assertThat(onlyFailure(LINEARIZABILITY, stuck).rule()).isEqualTo(Rule.NO_DEADLOCK);
  }

  @Test
  void aHangForWantOfVolatileNamesTheField() throws InterruptedException {
    Failure failure = onlyFailure(CONTRACT, CASES.resolve("PlainFlagLock.java"));

    assertThat(failure.rule()).isEqualTo(Rule.VISIBLE_TO_WAITER);
    assertThat(failure.problem()).contains("Turn.busy, which is not volatile");
  }

  private Path edited(Path lock, String right, String wrong) throws IOException {
    String source = Files.readString(lock);
    assertThat(source).contains(right);
    return Files.writeString(folder.resolve(lock.getFileName()), source.replace(right, wrong));
  }

  private Failure onlyFailure(Layer layer, Path lock) throws InterruptedException {
    Verdict verdict = check(lock, plan(layer));
    assertThat(verdict.failures()).hasSize(1);
    return verdict.failures().getFirst();
  }

  private Verdict check(Path lock, CheckPlan plan) throws InterruptedException {
    return LockRunner.of(UserLock.prepare(lock, folder.resolve("work")), plan).verdict(_ -> {});
  }

  private static CheckPlan plan(Layer... layers) {
    return CheckPlan.of(Depth.QUICK).withLayers(Set.of(layers));
  }
}
