package org.bankbench.course.exam;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.course.assignment.Criterion;

/**
 * Everything found about one submission.
 *
 * @param remark why nothing could be checked, or what the reader should know; may be empty
 */
public record Examination(Outcome outcome, String remark, Map<Criterion, Mark> marks) {
  /** Raise it when the stored form or the checks change, so that saved results are not reused. */
  public static final int VERSION = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  public Examination {
    marks = Map.copyOf(marks);
  }

  /** Returns the examination of a submission that never ran. */
  public static Examination unchecked(Outcome outcome, String why) {
    return new Examination(outcome, why, Map.of());
  }

  static Examination of(Map<Criterion, Mark> marks, String remark) {
    List<Status> seen = marks.values().stream().map(Mark::status).toList();
    Outcome unfailed = seen.contains(Status.INCOMPLETE) ? Outcome.INCOMPLETE : Outcome.PASSED;
    return new Examination(seen.contains(Status.FAILED) ? Outcome.FAILED : unfailed, remark, marks);
  }

  public Mark mark(Criterion criterion) {
    return marks.getOrDefault(criterion, new Mark(Status.SKIPPED, List.of(), null));
  }

  /** Returns the mistakes, in the order of the criteria. */
  public List<Mistake> mistakes() {
    return Stream.of(Criterion.values())
        .map(criterion -> mark(criterion).mistake())
        .filter(Objects::nonNull)
        .toList();
  }

  /** Says whether the machine had no part in the result, so that it is worth keeping. */
  public boolean settled() {
    return outcome != Outcome.ERROR && outcome != Outcome.INCOMPLETE && !broke(Rule.TIME_LIMIT);
  }

  boolean broke(Rule rule) {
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
