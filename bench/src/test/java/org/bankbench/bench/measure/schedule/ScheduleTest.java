package org.bankbench.bench.measure.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final double PLENTY = 1e12;
  private static final double GIGABYTE = 1 << 30;

  private final Schedule schedule = new Schedule(8);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aSubjectsPointsShareAForkAndAllRivalsAGroup() {
    assertThat(shapes(Plans.banks("banks", "coarse,fine", "threads", "1,2"), PLENTY))
        .containsExactly("[6, 6]");
  }

  @Test
  void pointsThatRunOtherCodeOrHaveOtherFlagsShareNothing() {
    Plan plan =
        Plans.of(
            List.of(
                Plans.request(
                    "banks",
                    "banks",
                    "coarse,fine",
                    "threads",
                    "1,2",
                    "workload",
                    "transfer,audit"),
                Plans.request(
                    "banks",
                    "banks",
                    "coarse",
                    "threads",
                    "1,2",
                    "accounts",
                    "8",
                    "jvm-flag",
                    "-Xss1m")));

    assertThat(shapes(plan, PLENTY)).containsExactly("[2, 2]", "[2, 2]", "[2]");
  }

  @Test
  void anIsolatedForkHasOnePointAndRunsAlone() {
    assertThat(
            shapes(
                Plans.banks(
                    "banks", "coarse,fine", "threads", "1,2", "accounts", "8", "isolated", "true"),
                PLENTY))
        .containsExactly("[1]", "[1]", "[1]", "[1]");
  }

  @Test
  void aSubjectThatCannotShareStillTakesTurnsWithItsRivals() {
    Plan plan = Plans.banks("banks", "coarse,fine", "threads", "1,2", "accounts", "8");
    schedule.stopSharing(plan.points().getFirst().subject());

    assertThat(shapes(plan, PLENTY)).containsExactly("[1, 1, 2]");
  }

  @Test
  void onASmallMachineEveryPointRunsOnceInGroupsThatFitAndChange() {
    Plan plan = Plans.banks("banks", "all", "threads", "1,2", "accounts", "8");
    List<Schedule.Group> groups = schedule.groups(plan.points(), 1.5 * GIGABYTE, random);

    assertThat(groups)
        .allMatch(Schedule.Group::lacksRivals)
        .allMatch(group -> group.forks().size() <= 3);
    assertThat(groups.getFirst().forks()).hasSize(3);
    assertThat(groups)
        .flatMap(Schedule.Group::points)
        .containsExactlyInAnyOrderElementsOf(plan.points());
    assertThat(schedule.groups(plan.points(), 1.5 * GIGABYTE, random)).isNotEqualTo(groups);
  }

  @Test
  void hugeBanksRunAloneUntilTheyAreSeenToFitTogether() {
    Plan plan = Plans.banks("banks", "coarse,fine", "threads", "1,2", "accounts", "10000000");
    assertThat(shapes(plan, 12 * GIGABYTE)).containsExactly("[1]", "[1]", "[1]", "[1]");

    plan.points().forEach(point -> schedule.recordPeak(new ForkPlan(List.of(point)), 4L << 30));

    assertThat(shapes(plan, 12 * GIGABYTE)).containsExactly("[1, 1]", "[1, 1]");
    assertThat(schedule.groups(plan.points(), 12 * GIGABYTE, random))
        .noneMatch(Schedule.Group::lacksRivals);
  }

  /** Returns, for each group, how many points each of its forks has. */
  private List<String> shapes(Plan plan, double bytes) {
    return schedule.groups(plan.points(), bytes, random).stream()
        .map(
            group ->
                group.forks().stream()
                    .map(fork -> fork.points().size())
                    .sorted()
                    .toList()
                    .toString())
        .toList();
  }
}
