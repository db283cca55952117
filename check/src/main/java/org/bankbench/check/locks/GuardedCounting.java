package org.bankbench.check.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bankbench.check.model.Rule;
import org.bankbench.check.stress.StressWorkload;
import org.bankbench.support.Backoff;
import org.bankbench.support.Spin;
import org.bankbench.toolkit.userlock.LockAdapter;

/** Threads add to a plain counter under a lock. It must end at the number of acquisitions. */
final class GuardedCounting implements StressWorkload {
  /** Up to this long, so that waiters reach the end of a spin and begin to park. */
  private static final int LONGEST_PAUSE_NANOS = 50_000;

  private static final int ENTRIES_PER_YIELD = 16;

  /** Where the threads take their time. */
  enum Pause {
    NONE("lock(); count++; unlock()"),
    INSIDE("lock(); count++, slowly and now and then with a yield; unlock()"),
    OUTSIDE("lock(); count++; unlock(); a short pause");

    private final String calls;

    Pause(String calls) {
      this.calls = calls;
    }
  }

  private final LockAdapter lock;
  private final Pause pause;
  private final List<Incrementer> clients = new ArrayList<>();

  /** Plain, so that nothing but the lock orders its accesses. */
  private long count;

  GuardedCounting(LockAdapter lock, Pause pause) {
    this.lock = lock;
    this.pause = pause;
  }

  private final class Incrementer implements Client {
    private long entries;

    @Override
    public int step(RandomGenerator random) {
      // Most pauses are short, and a few are long.
      int nanos = pause == Pause.NONE ? 0 : LONGEST_PAUSE_NANOS >> random.nextInt(12);
      boolean yields = pause == Pause.INSIDE && random.nextInt(ENTRIES_PER_YIELD) == 0;
      lock.runLocked(
          () -> {
            long seen = count;
            if (yields) {
              Backoff.yieldNow();
            } else if (pause == Pause.INSIDE) {
              Spin.forNanos(nanos);
            }
            count = seen + 1;
          });
      if (pause == Pause.OUTSIDE) {
        Spin.forNanos(nanos);
      }
      entries++;
      return 1;
    }
  }

  @Override
  public Client newClient() {
    clients.add(new Incrementer());
    return clients.getLast();
  }

  @Override
  public void verify() {
    long entries = clients.stream().mapToLong(client -> client.entries).sum();
    if (count != entries) {
      throw violation(
          Rule.MUTUAL_EXCLUSION,
          "count is %d after %d acquisitions: two threads were inside, or one missed the other's write"
              .formatted(count, entries));
    }
  }

  @Override
  public List<String> describe() {
    return List.of("a new lock", clients.size() + " threads, over and over: " + pause.calls);
  }
}
