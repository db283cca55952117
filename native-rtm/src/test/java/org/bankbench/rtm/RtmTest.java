package org.bankbench.rtm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtmTest {
  private int written;

  @Test
  void outsideATransactionNothingHappens() {
    Rtm.abort(1);
    assertThat(Rtm.begin(false)).isEqualTo(Rtm.STARTED);
    assertThat(Rtm.test()).isFalse();
    assertThat(Rtm.end()).isFalse();
  }

  @Test
  void anAbortUndoesWritesAndDeliversItsCode() {
    ElidedLockTest.needsRtm();
    int delivered = 0;
    int rounds = 0;
    // The hardware may refuse code that is not yet compiled.
    for (; delivered < 50_000 && rounds < 4_000_000; rounds++) {
      boolean inHardware = true;
      int status;
      while ((status = Rtm.begin(inHardware)) != Rtm.STARTED) {
        inHardware = false;
        if (AbortCause.of(status) == AbortCause.EXPLICIT) {
          assertThat(AbortCause.code(status)).isEqualTo(rounds & 0xff);
          delivered++;
        }
      }
      written++;
      Rtm.abort(rounds);
      Rtm.end();
    }
    assertThat(written).isEqualTo(rounds);
    assertThat(delivered).isEqualTo(50_000);
  }

  @ParameterizedTest
  @CsvSource({
    "0, OTHER, true, false",
    "2, OTHER, true, true",
    "6, CONFLICT, true, true",
    "8, CAPACITY, true, false",
    "16, DEBUG, false, false",
    "0x07000001, EXPLICIT, false, false",
    "-16777215, EXPLICIT, true, true"
  })
  void theCauseGuidesRetries(int status, AbortCause cause, boolean afterOne, boolean afterTwo) {
    assertThat(AbortCause.of(status)).isEqualTo(cause);
    assertThat(RetryPolicy.DEFAULT.shouldRetry(1, status)).isEqualTo(afterOne);
    assertThat(RetryPolicy.DEFAULT.shouldRetry(2, status)).isEqualTo(afterTwo);
    assertThat(RetryPolicy.DEFAULT.shouldRetry(10, status)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0, true", "2, true", "8, true", "6, false", "16, false", "0x07000001, false"})
  void onlyAbortsThatTheJvmCanCauseAreWorthRehearsing(int status, boolean worthIt) {
    assertThat(AbortCause.rehearsalMayHelp(status)).isEqualTo(worthIt);
  }

  @Test
  void nestingIsReportedBesideTheCause() {
    int nestedConflict = 0b100110;
    assertThat(AbortCause.of(nestedConflict)).isEqualTo(AbortCause.CONFLICT);
    assertThat(AbortCause.wasNested(nestedConflict)).isTrue();
    assertThat(AbortCause.wasNested(0b000110)).isFalse();
  }

  @Test
  void theSwitchTurnsRtmOff() throws Exception {
    assertThat(askAnotherJvm("BANKBENCH_RTM", "off")).contains("BANKBENCH_RTM=off", "commits=0");
  }

  @Test
  void anUnusableLibraryFolderNamesTheSetting(@TempDir Path folder) throws Exception {
    assumeTrue(NativeLedger.whyUnavailable().isEmpty(), "this build has no C library");
    Path notAFolder = Files.createFile(folder.resolve("file"));
    assertThat(askAnotherJvm("BANKBENCH_NATIVE_DIR", notAFolder.toString()))
        .contains("cannot be written", "set BANKBENCH_NATIVE_DIR", "commits=0");
  }

  private static String askAnotherJvm(String variable, String value) throws Exception {
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());
    builder.environment().remove("BANKBENCH_RTM");
    builder.environment().put(variable, value);
    Process child = builder.redirectErrorStream(true).start();
    return new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  static final class Probe {
    public static void main(String[] args) {
      var lock = new ElidedLock();
      lock.atomic(() -> {});
      System.out.println(Rtm.whyUnusable() + " commits=" + lock.count(RtmEvent.COMMIT));
    }

    private Probe() {}
  }
}
