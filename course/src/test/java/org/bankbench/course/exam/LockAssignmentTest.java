package org.bankbench.course.exam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.course.SampleSolutions.edited;
import static org.bankbench.course.SampleSolutions.solution;

import java.nio.file.Path;
import org.bankbench.course.assignment.Assignment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockAssignmentTest {
  @TempDir Path folder;

  @Test
  void aRandomBackOffIsNoBarredTool() throws Exception {
    String pause = "parkNanos(java.util.concurrent.ThreadLocalRandom.current().nextInt(1, 999))";
    String source = edited(solution(Assignment.LOCK), "parkNanos.1000.", pause);
    CompiledSubmission compiled = Exams.examiner(Assignment.LOCK, source, folder).compile();

    assertThat(AllowedCode.of(Assignment.LOCK).judge(compiled.classes(), compiled.ours()))
        .isEmpty();
  }

  @Test
  void theMarkForStressRestsOnTheProgressLayerToo() throws Exception {
    Examiner examiner = Exams.examiner(Assignment.LOCK, solution(Assignment.LOCK), folder);
    examiner.compile();

    assertThat(examiner.stress().log())
        .satisfiesExactly(
            progress -> assertThat(progress).contains("acquisitions on one carrier"),
            stress -> assertThat(stress).contains("virtual threads"));
  }
}
