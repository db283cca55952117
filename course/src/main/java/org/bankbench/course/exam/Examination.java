package org.bankbench.course.exam;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.sources.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Everything found about one submission.
 *
 * @param remark why nothing could be checked, or what the reader should know; may be empty
 * @param scope the files and methods that it is about
 * @param slowdown how many times as long as the sequential bank's a transfer took; null if the
 *     solution was not timed
 */
public record Examination(
    ExamOutcome outcome,
    String remark,
    Map<Criterion, Mark> marks,
    Scope scope,
    @Nullable Double slowdown) {
  /** Raise it when the stored form or the checks change, so that saved results are not reused. */
  public static final int VERSION = 5;

  private static final ObjectMapper JSON = new ObjectMapper();

  public Examination {
    marks = Map.copyOf(marks);
  }

  /** Returns the examination of a submission that never ran. */
  public static Examination unchecked(ExamOutcome outcome, String why) {
    return new Examination(outcome, why, Map.of(), Scope.NONE, null);
  }

  static Examination of(
      Map<Criterion, Mark> marks, String remark, UserBank bank, @Nullable Double slowdown) {
    List<Status> seen = marks.values().stream().map(Mark::status).toList();
    ExamOutcome unfailed =
        seen.contains(Status.INCOMPLETE) ? ExamOutcome.INCOMPLETE : ExamOutcome.PASSED;
    var scope = new Scope(List.of(), Map.of(), bank.suppliedInterface(), bank.furtherMethods());
    return new Examination(
        seen.contains(Status.FAILED) ? ExamOutcome.FAILED : unfailed,
        remark,
        marks,
        scope,
        slowdown);
  }

  /** Returns an examination that failed through no known fault of the student. */
  static Examination error(String why) {
    return unchecked(ExamOutcome.ERROR, "The grader failed, so grade again: " + why);
  }

  /** Returns the examination of a submission in which it is unclear which is the solution. */
  public static Examination unclear(String why) {
    return unchecked(
        ExamOutcome.UNCLEAR, "It is unclear what to judge, so nothing was: " + why + ".");
  }

  /**
   * Returns a copy that names one student's files. A saved examination names none, since another
   * student may hand in the same sources under other paths.
   */
  public Examination withFiles(Selection files) {
    var named =
        new Scope(
            files.judged(),
            files.passedOver(),
            scope.suppliedInterface(),
            scope.uncheckedMethods());
    return new Examination(outcome, remark, marks, named, slowdown);
  }

  public Mark mark(Criterion criterion) {
    return marks.getOrDefault(criterion, new Mark(Status.SKIPPED, List.of(), List.of()));
  }

  /** Returns the mistakes, in the order of the criteria. */
  public List<Mistake> mistakes() {
    return Stream.of(Criterion.values())
        .flatMap(criterion -> mark(criterion).mistakes().stream())
        .toList();
  }

  /** Says whether the result rests on the judged sources alone, so that it is worth keeping. */
  public boolean canBeReused() {
    return outcome != ExamOutcome.UNCLEAR
        && outcome != ExamOutcome.ERROR
        && outcome != ExamOutcome.INCOMPLETE
        && !broke(Rule.TIME_LIMIT);
  }

  private boolean broke(Rule rule) {
    return mistakes().stream().anyMatch(mistake -> mistake.kind().equals(rule.label()));
  }

  public String toJson() {
    try {
      return JSON.writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@link #toJson} wrote; empty if the file is missing or damaged. */
  public static Optional<Examination> load(Path file) {
    try {
      return Optional.ofNullable(JSON.readValue(Files.readAllBytes(file), Examination.class));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
