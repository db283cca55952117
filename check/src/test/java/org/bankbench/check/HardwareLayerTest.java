package org.bankbench.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.check.model.Layer.HARDWARE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bankbench.api.BankRegistry;
import org.bankbench.check.locks.LockRunner;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.userlock.UserLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hardware paths, on any machine. */
@Execution(ExecutionMode.CONCURRENT)
class HardwareLayerTest {
  private static final CheckPlan PLAN = ExampleBanks.quick(HARDWARE);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"htm", "htm-lockfree", "hybrid-norec", "hybrid-rh-norec"})
  void aBuiltInBankIsRightThroughCommitsAbortsAndFallbacks(String name)
      throws InterruptedException {
    assertTookEveryPath(checkBuiltIn(name));
  }

  @Test
  void elidedLockIsRightThroughCommitsAbortsAndFallbacks()
      throws IOException, InterruptedException {
    String source =
        """
        public class Elided {
          private final org.bankbench.rtm.ElidedLock lock = new org.bankbench.rtm.ElidedLock();
          public void lock() { lock.lock(); }
          public void unlock() { lock.unlock(); }
        }
        """;

    assertTookEveryPath(checkLock(Files.writeString(folder.resolve("Elided.java"), source)));
  }

  @Test
  void transactionsInCAreNotPassed() throws InterruptedException {
    LayerResult result = checkBuiltIn("htm-jni");

    assertThat(result.status()).isEqualTo(Status.SKIPPED);
    assertThat(result.counts()).isEmpty();
  }

  @Test
  void aBankThatNeverReadsItsLockGetsAnInterleavingWithLinesAndASeed() throws InterruptedException {
    Failure failure = ExampleBanks.onlyFailure(PLAN, ExampleBanks.broken("rtm/UnsubscribedBank"));

    assertThat(failure.rule()).isEqualTo(Rule.ISOLATED_FROM_FALLBACK);
    assertThat(failure.problem()).contains("emulated RTM", "of seed 1");
    assertThat(failure.details()).containsPattern("commits \\(UnsubscribedBank.java:\\d+\\)");
  }

  @Test
  void theSameBankPassesOnceItReadsItsLock() throws IOException, InterruptedException {
    Path mended =
        ExampleBanks.edited(
            ExampleBanks.broken("rtm/UnsubscribedBank"),
            folder,
            "// The mistake.*",
            "if (fallback.isLocked()) Rtm.abort(Rtm.BUSY);");

    assertTookEveryPath(new Checker(PLAN).check(mended).layers().getLast());
  }

  @Test
  void aLockThatIsReadLateLetsASectionSeeHalfOfAnother() throws InterruptedException {
    assertThat(checkLock(ExampleBanks.broken("rtm/LateLock")).failure().problem())
        .contains("raised count but not yet copy");
  }

  @Test
  void aCommitThatReadersCannotSeeGivesAWrongTotal() throws InterruptedException {
    Failure failure =
        ExampleBanks.onlyFailure(PLAN, ExampleBanks.broken("rtm/InvisibleCommitBank"));

    assertThat(failure.calls()).anyMatch(call -> call.contains("getTotalAmount()"));
  }

  private static void assertTookEveryPath(LayerResult result) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.PASSED);
    assertThat(result.note()).contains("emulated");
    assertThat(result.counts())
        .containsKeys(
            "emulated_commits",
            "fallbacks",
            "conflict_aborts",
            "capacity_aborts",
            "explicit_aborts",
            "other_aborts")
        .doesNotContainValue(0L);
  }

  private static LayerResult checkBuiltIn(String name) throws InterruptedException {
    return new Checker(PLAN).check(BankRegistry.load().find(name).orElseThrow()).layers().getLast();
  }

  private LayerResult checkLock(Path file) throws InterruptedException {
    return LockRunner.of(UserLock.prepare(file, folder.resolve("work")), PLAN)
        .verdict(_ -> {})
        .layers()
        .getLast();
  }
}
