package org.bankbench.bench.measure.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.config.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeEstimateTest {
  @Test
  void aBroadcastTakesAsLongForFewReceiversAsForMany() {
    assertThat(broadcast("1000", "1")).isEqualTo(broadcast("10", "1"));
  }

  @Test
  void burstsShortenABroadcast() {
    assertThat(broadcast("1000", "32")).isLessThan(broadcast("1000", "1") / 2);
  }

  @Test
  void aTextTakesAsLongForFewThreadsAsForMany(@TempDir Path folder) throws IOException {
    String text = Files.writeString(folder.resolve("a.txt"), "word ".repeat(20_000)).toString();
    assertThat(wordCount(text, "1000")).isEqualTo(wordCount(text, "100"));
  }

  private static double wordCount(String text, String threads) {
    var points = Plans.locks("text-file", text, "threads", threads).points();
    return TimeEstimate.ofPoints(points, Plans.EIGHT_CPUS);
  }

  private static double broadcast(String receivers, String burst) {
    var request =
        Plans.request(
            "broadcast",
            "receivers",
            receivers,
            "burst",
            burst,
            "senders",
            "1",
            "deliveries",
            "4000000");
    return TimeEstimate.ofPoints(Plans.of(List.of(request)).points(), Plans.EIGHT_CPUS);
  }
}
