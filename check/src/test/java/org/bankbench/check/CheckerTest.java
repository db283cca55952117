package org.bankbench.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.check.model.Layer.CONTRACT;
import static org.bankbench.check.model.Layer.LINEARIZABILITY;
import static org.bankbench.check.model.Layer.PROGRESS;
import static org.bankbench.check.model.Layer.STRESS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.bankbench.api.Availability;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.check.model.BankVerdict;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class CheckerTest {
  private static final String LOCKS = "Arrays.setAll\\(.*;";

  @TempDir Path folder;

  @Test
  void aRightBankPassesAndEveryLayerCountsItsWork() throws InterruptedException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "jcstress needs two CPUs");
    CheckPlan plan = CheckPlan.of(Depth.QUICK).withRequirements(Set.of(Requirement.FINE_GRAINED));

    BankVerdict verdict = new Checker(plan).check(ExampleBanks.LEDGER);

    assertThat(verdict.layers().getFirst().note())
        .isEqualTo("with getAmounts, update, consolidate");
    assertThat(verdict.failures()).isEmpty();
    assertThat(verdict.layers())
        .hasSize(5)
        .allSatisfy(it -> assertThat(it.counts().values()).isNotEmpty().doesNotContain(0L));
    assertThat(verdict.layers().subList(0, 4)).allMatch(it -> it.status() == Status.PASSED);
    BusyMachine.assumeThreadsMet(verdict.layers().getLast());
    assertThat(verdict.layers().getLast().note()).isEqualTo("13 of 13 jcstress tests ran");
    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Status.PASSED);
  }

  @Test
  void aRequirementThatOnlyStressModeSawIsNotPassed() throws IOException, InterruptedException {
    Path bank =
        ExampleBanks.edited(
            ExampleBanks.RIGHT, folder, "private final", "native void unseen(); $0");
    CheckPlan plan =
        ExampleBanks.quick(LINEARIZABILITY).withRequirements(Set.of(Requirement.FINE_GRAINED));

    assertThat(new Checker(plan).check(bank).status(LINEARIZABILITY)).isEqualTo(Status.INCOMPLETE);
  }

  @Test
  void aUsersHardwareBankPassesOnlyWhereThereIsHardware() throws IOException, InterruptedException {
    Path bank =
        ExampleBanks.edited(
            ExampleBanks.RIGHT,
            folder,
            "private final",
            "boolean rtm = org.bankbench.rtm.Rtm.isUsable(); $0");

    assertThat(new Checker(ExampleBanks.quick(CONTRACT)).check(bank).status())
        .isEqualTo(Rtm.isUsable() ? Status.PASSED : Status.INCOMPLETE);
  }

  @Test
  void aUsersBankThatOnlyEverFellBackHasNotPassed() throws IOException, InterruptedException {
    String counting =
        """
        , org.bankbench.api.Instrumented {
          public java.util.Map<org.bankbench.api.Counter, Long> counters() {
            return java.util.Map.of(
                org.bankbench.api.Counter.HARDWARE_COMMITS, 0L, org.bankbench.api.Counter.FALLBACKS, 1L);
          }
        """;
    Path bank =
        ExampleBanks.edited(ExampleBanks.RIGHT, folder, "(implements Bank) \\{", "$1" + counting);

    assertThat(new Checker(ExampleBanks.quick(CONTRACT)).check(bank).layers().getFirst())
        .returns(Status.INCOMPLETE, LayerResult::status)
        .returns("no operation committed in hardware", LayerResult::note);
  }

  @Test
  void aLockFreeClaimIsPutToTheTestUnasked() throws InterruptedException {
    BankVerdict verdict =
        new Checker(ExampleBanks.quick(PROGRESS, LINEARIZABILITY)).check(builtIn("lockfree"));

    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Status.PASSED);
    assertThat(verdict.layers())
        .extracting(LayerResult::note)
        .containsExactly("must be lock-free", "model checking, with obstruction-freedom");
  }

  @Test
  void aLockForEachAccountIsNotLockFree() throws InterruptedException {
    Failure failure =
        ExampleBanks.onlyFailure(requiring(Requirement.LOCK_FREE), ExampleBanks.RIGHT);

    assertThat(failure.rule()).isEqualTo(Rule.LOCK_FREE);
    assertThat(failure.details()).contains("waiting for a lock that thread 1 holds");
  }

  @ParameterizedTest
  @CsvSource({"i % 64, 64", "i / 2 * 2, 1"})
  void stripedLocksAreNotFineGrained(String stripe, int neighbour)
      throws IOException, InterruptedException {
    String stripes =
        "Arrays.setAll(locks, i -> i == %1$s ? new ReentrantLock() : locks[%1$s]);"
            .formatted(stripe);
    Path bank = ExampleBanks.edited(ExampleBanks.RIGHT, folder, LOCKS, stripes);

    Failure failure = ExampleBanks.onlyFailure(requiring(Requirement.FINE_GRAINED), bank);

    assertThat(failure.rule()).isEqualTo(Rule.FINE_GRAINED);
    assertThat(failure.problem()).startsWith("deposit(" + neighbour + ", 1) could not finish");
  }

  @Test
  void stressAloneFindsATotalThatIsNoSnapshot() throws IOException, InterruptedException {
    // The yield lets other virtual threads in, however few the cores.
    Path bank =
        ExampleBanks.edited(
            ExampleBanks.broken("NoSnapshotBank"), folder, "total \\+=", "Thread.yield(); $0");

    assertThat(ExampleBanks.onlyFailure(ExampleBanks.quick(STRESS), bank).rule())
        .isEqualTo(Rule.ATOMIC_TOTAL);
  }

  @Test
  void aBankThatTheModelCheckerCannotSeeIsStressedAndTheNoteSaysSo()
      throws IOException, InterruptedException {
    Path bank =
        ExampleBanks.edited(
            ExampleBanks.broken("UnlockedReadBank"),
            folder,
            "private final",
            "native void unseen(); $0");
    // Only Lincheck's threads meet this fault, and they do so in every run.
    ExampleBanks.edited(
        bank,
        folder,
        "long deposit.*",
        "$0 if (amount == 4 && !Thread.currentThread().getName().startsWith(\"thread\")) return"
            + " 0;");

    LayerResult result =
        new Checker(ExampleBanks.quick(LINEARIZABILITY)).check(bank).layers().getFirst();

    assertThat(result.note()).startsWith("stress mode");
    assertThat(result.status()).isEqualTo(Status.FAILED);
  }

  @Test
  void aHardwareBankIsCheckedOnEachPathThatThisMachineHas() throws InterruptedException {
    BankProvider htm = builtIn("htm");

    BankVerdict verdict = new Checker(ExampleBanks.quick(STRESS)).check(htm);

    assertThat(verdict.layers())
        .extracting(LayerResult::path)
        .containsExactly(ExecutionPath.HARDWARE, ExecutionPath.FALLBACK, ExecutionPath.MIXED);
    assertThat(verdict.layers().get(1).counts()).containsEntry("hardware_commits", 0L);
    assertThat(verdict.layers().get(1).status()).isEqualTo(Status.PASSED);
    if (htm.availability().equals(Availability.AVAILABLE)) {
      assertThat(verdict.status()).as("%s", verdict).isEqualTo(Status.PASSED);
      assertThat(verdict.layers().get(0).counts().get("hardware_commits")).isPositive();
      assertThat(verdict.layers().get(2).counts().values()).doesNotContain(0L);
    } else {
      assertThat(verdict.status()).isEqualTo(Status.INCOMPLETE);
      assertThat(verdict.layers().get(0).note()).isEqualTo(htm.availability().reason());
    }
  }

  @Test
  void theSequentialBankMeetsTheContractAndIsNotCalledThreadSafe() throws InterruptedException {
    BankVerdict verdict = new Checker(CheckPlan.of(Depth.QUICK)).check(builtIn("sequential"));

    assertThat(verdict.status(CONTRACT)).isEqualTo(Status.PASSED);
    assertThat(verdict.status()).isEqualTo(Status.INCOMPLETE);
  }

  @Test
  void aWaitWithATimeoutIsNoDeadlock() throws IOException, InterruptedException {
    String retrying =
        """
        int low = from, high = to;
        try {
          locks[low].lock();
          while (!locks[high].tryLock(50 + 99 * from, java.util.concurrent.TimeUnit.MICROSECONDS)) {
            locks[low].unlock();
            locks[low].lock();
          }
        } catch (InterruptedException e) { throw new AssertionError(e); }
        try {
        """;
    Path bank =
        ExampleBanks.edited(ExampleBanks.RIGHT, folder, "(?s)int low = .*?high].lock..;", retrying);

    BankVerdict verdict = new Checker(ExampleBanks.quick(LINEARIZABILITY)).check(bank);

    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Status.INCOMPLETE);
    assertThat(verdict.layers().getFirst().note()).contains("a wait with a timeout");
  }

  private static CheckPlan requiring(Requirement requirement) {
    return ExampleBanks.quick(PROGRESS).withRequirements(Set.of(requirement));
  }

  private static BankProvider builtIn(String name) {
    return BankRegistry.load().find(name).orElseThrow();
  }
}
