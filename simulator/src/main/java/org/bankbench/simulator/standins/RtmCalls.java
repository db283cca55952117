package org.bankbench.simulator.standins;

import java.util.Objects;
import org.bankbench.simulator.runtime.Processor;

/** The functions of native-rtm's {@code rtm.c}, on the simulated instructions. */
public final class RtmCalls {
  // The constants of Downcalls.
  private static final int STARTED = -1;
  private static final int CPU_COMMITS = 0;
  private static final int CPU_LACKS_RTM = 1;
  private static final int ABORT_LOCK_HELD = 0xff;
  private static final int ABORT_GIVE_UP = 0xfe;
  private static final int COMMITTED = 0;
  private static final int STILL_NESTED = 1;
  private static final int NOT_ELIDED = 2;

  private static final int MAX_NESTING = 7;

  /** Where the lock's count of holds lies behind its holder. */
  private static final int HOLDS = Long.BYTES;

  /** One thread's sections. An abort rolls these back with everything else. */
  private static final class Sections {
    final long[] elided = new long[MAX_NESTING];
    int depth;
  }

  private static final PerThread<Sections> SECTIONS = PerThread.withInitial(Sections::new);

  private RtmCalls() {}

  public static long timeStamp() {
    return System.nanoTime();
  }

  public static int cpuSupport() {
    return Processor.probeRtm() ? CPU_COMMITS : CPU_LACKS_RTM;
  }

  public static int begin(int really) {
    return really != 0 ? Processor.begin() : STARTED;
  }

  public static int test() {
    return Processor.inTransaction() ? 1 : 0;
  }

  public static int end() {
    if (!Processor.inTransaction()) {
      return 0;
    }
    Processor.end();
    return 1;
  }

  public static int beginOutermost(boolean really) {
    Processor.abort(ABORT_GIVE_UP);
    return begin(really ? 1 : 0);
  }

  public static void endOutermost(boolean really) {
    if (!really || end() == 0) {
      Processor.abort(ABORT_GIVE_UP);
    }
  }

  public static void abort(int code) {
    Processor.abort(code);
  }

  public static int enter(long lock, long thread) {
    Sections own = Objects.requireNonNull(SECTIONS.get());
    if (own.depth == MAX_NESTING) {
      Processor.abort(ABORT_GIVE_UP);
    }
    long holder = Processor.readNative(lock);
    if (holder == thread) {
      Processor.addNative(lock + HOLDS, 1);
      return STARTED;
    }
    if (holder != 0) {
      Processor.abort(ABORT_LOCK_HELD);
      return ABORT_LOCK_HELD << 24 | 1;
    }
    int status = Processor.begin();
    if (status == STARTED) {
      if (Processor.readNative(lock) != 0) {
        Processor.abort(ABORT_LOCK_HELD);
      }
      own.elided[own.depth++] = lock;
    }
    return status;
  }

  public static int exit(long lock, long thread) {
    Sections own = Objects.requireNonNull(SECTIONS.get());
    int depth = own.depth;
    if (depth > 0 && own.elided[depth - 1] == lock) {
      own.depth = depth - 1;
      Processor.end();
      return depth == 1 ? COMMITTED : STILL_NESTED;
    }
    if (Processor.readNative(lock) == thread && Processor.addNative(lock + HOLDS, -1) > 0) {
      return STILL_NESTED;
    }
    Processor.abort(ABORT_GIVE_UP);
    return NOT_ELIDED;
  }
}
