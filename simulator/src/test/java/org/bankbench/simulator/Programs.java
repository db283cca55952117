package org.bankbench.simulator;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.rtm.Rtm;
import org.bankbench.simulator.model.Work;
import org.bankbench.simulator.runtime.Processor;

/** Small programs whose behaviour on many cores is known. */
final class Programs {
  private Programs() {}

  /** Checks afterwards that {@code count} has counted each call. */
  abstract static class Counting implements Work {
    private final long[] calls = new long[32 * 256];

    abstract void call(int thread);

    abstract long count();

    @Override
    public Runnable callOf(int thread) {
      return () -> {
        call(thread);
        calls[32 * thread]++;
        Processor.compute(30);
      };
    }

    @Override
    public void verify() {
      long made = 0;
      for (long some : calls) {
        made += some;
      }
      if (made != count()) {
        throw new IllegalStateException("lost updates");
      }
    }
  }

  static class Slots extends Counting {
    private final AtomicLongArray slots = new AtomicLongArray(32 * 256);

    int slotOf(int thread) {
      return 32 * thread;
    }

    @Override
    void call(int thread) {
      slots.incrementAndGet(slotOf(thread));
    }

    @Override
    long count() {
      long sum = 0;
      for (int slot = 0; slot < slots.length(); slot++) {
        sum += slots.get(slot);
      }
      return sum;
    }
  }

  static class AdjacentSlots extends Slots {
    @Override
    int slotOf(int thread) {
      return thread;
    }
  }

  static class OneSlot extends Slots {
    @Override
    int slotOf(int thread) {
      return 0;
    }
  }

  static class Racy extends Counting {
    long count;

    @Override
    void call(int thread) {
      count++;
    }

    @Override
    long count() {
      return count;
    }
  }

  static class Monitored extends Racy {
    @Override
    synchronized void call(int thread) {
      Processor.compute(50);
      count++;
    }
  }

  static class Locked extends Racy {
    final ReentrantLock lock = new ReentrantLock();

    @Override
    void call(int thread) {
      lock.lock();
      try {
        count++;
      } finally {
        lock.unlock();
      }
    }
  }

  static class Elided extends Locked {
    @Override
    void call(int thread) {
      if (Rtm.begin() != Rtm.STARTED) {
        super.call(thread);
        return;
      }
      if (lock.isLocked()) {
        Rtm.abort(Rtm.BUSY);
      }
      count++;
      Rtm.end();
    }
  }

  static class NeverUnlocks extends Locked {
    @Override
    void call(int thread) {
      lock.lock();
      count++;
    }
  }

  static class Endless extends Racy {
    @Override
    void call(int thread) {
      while (count >= 0) {
        count = 1;
      }
    }
  }

  static class StartsAThread extends Racy {
    @Override
    void call(int thread) {
      new Thread(() -> {}).start();
    }
  }

  static class Prints extends Racy {
    @Override
    void call(int thread) {
      System.out.print("");
    }
  }
}
