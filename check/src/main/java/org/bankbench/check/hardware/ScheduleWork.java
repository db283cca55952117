package org.bankbench.check.hardware;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.bankbench.simulator.model.Work;

/** The way into the simulated program. Only the simulator's class loader loads this class. */
public final class ScheduleWork {
  private ScheduleWork() {}

  /** The schedules come serialised, since their class too must be that of this loader. */
  public static Work of(byte[] schedules, int threads, int callsEach, long seed, Outcomes outcomes)
      throws IOException, ReflectiveOperationException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(schedules))) {
      return ((Schedules) in.readObject())
          .work(new Schedules.Shape(threads, callsEach, seed), outcomes);
    }
  }
}
