package org.bankbench.course.assignment;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.bankbench.check.model.Depth;
import org.bankbench.toolkit.TextFile;
import org.bankbench.toolkit.userbank.sources.Language;
import org.jspecify.annotations.Nullable;

/**
 * How hard to check, and what each criterion is worth.
 *
 * @param points has every criterion
 * @param required the criteria without which a submission gets no points at all
 * @param speed what is asked of its speed, if anything
 */
public record Rubric(
    ExamSetting setting,
    Map<Criterion, Integer> points,
    Set<Criterion> required,
    @Nullable SpeedLimit speed) {
  public static final String FILE_NAME = "rubric.properties";

  /** The part of a rubric that can change what an examination finds. */
  public record ExamSetting(Assignment assignment, Depth depth, long seed, int timeLimitSeconds) {}

  /**
   * A solution whose transfers take more than {@code maxSlowdown} times as long as the sequential
   * bank's gets a remark, and not these points.
   */
  public record SpeedLimit(int maxSlowdown, int points) {}

  public Rubric {
    points = Map.copyOf(points);
    required = Set.copyOf(required);
  }

  /** Returns the rubric that a new project comes with. */
  public static Rubric standard(Assignment assignment) {
    return new RubricFile(FILE_NAME, Materials.projectFile(FILE_NAME, assignment, Language.JAVA))
        .parse();
  }

  /** Reads a rubric file, or refuses it with the line at fault. */
  public static Rubric read(Path file) {
    return new RubricFile(file.toString(), TextFile.read(file, 1, null).text()).parse();
  }

  public Assignment assignment() {
    return setting.assignment();
  }

  public int worth(Criterion criterion) {
    return points.getOrDefault(criterion, 0);
  }

  public int speedWorth() {
    return speed == null ? 0 : speed.points();
  }

  public int maxPoints() {
    return points.values().stream().mapToInt(Integer::intValue).sum() + speedWorth();
  }
}
