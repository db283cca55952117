package assignment;

import java.util.Map;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.ThreadCounters;

/** Given; do not edit. The bank behind your lock, on this machine's own transactions. */
public final class ElidedBank extends GuardedBank implements Instrumented {
  /** 128 bytes for each account, or transactions on neighbours would conflict. */
  private static final int SPACING = 16;

  private enum Event {
    SECTION,
    COMMIT
  }

  private final ThreadCounters<Event> events = new ThreadCounters<>(Event.class);
  private final Elision lock = new Elision(new Processor());

  public ElidedBank(int accounts) {
    super(accounts, SPACING);
  }

  @Override
  void enter() {
    lock.lock();
  }

  @Override
  void leave() {
    lock.unlock();
    events.increment(Event.SECTION);
  }

  @Override
  public Map<Counter, Long> counters() {
    long commits = events.sum(Event.COMMIT);
    return Map.of(
        Counter.HARDWARE_COMMITS, commits, Counter.FALLBACKS, events.sum(Event.SECTION) - commits);
  }

  private final class Processor implements Hardware {
    @Override
    public int begin() {
      return Rtm.begin();
    }

    @Override
    public boolean end() {
      boolean committed = Rtm.end();
      if (committed) {
        events.increment(Event.COMMIT);
      }
      return committed;
    }

    @Override
    public void abort() {
      Rtm.abort(Rtm.BUSY);
    }
  }
}
