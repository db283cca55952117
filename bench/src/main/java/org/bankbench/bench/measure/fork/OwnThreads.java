package org.bankbench.bench.measure.fork;

import java.util.concurrent.ForkJoinPool;

/**
 * Notices a subject that starts threads of its own. Its points must not share a fork: the threads
 * of one point's instance would run during the turns of another.
 */
public final class OwnThreads {
  private static volatile boolean started;

  /** The JDK asks for the child's value whenever a thread that has one creates another thread. */
  private static final InheritableThreadLocal<Boolean> WATCHED =
      new InheritableThreadLocal<>() {
        @Override
        protected Boolean childValue(Boolean watched) {
          if (StackWalker.getInstance().walk(frames -> frames.noneMatch(OwnThreads::isShared))) {
            started = true;
          }
          return watched;
        }
      };

  private OwnThreads() {}

  /** From now on, any thread that the calling one creates is the subject's. */
  public static void watch() {
    WATCHED.set(true);
  }

  public static void stopWatching() {
    WATCHED.remove();
  }

  public static boolean wereStarted() {
    return started;
  }

  /**
   * Carriers of virtual threads, and JNA's cleaner, exist once however many instances there are.
   */
  private static boolean isShared(StackWalker.StackFrame frame) {
    return frame.getClassName().equals(ForkJoinPool.class.getName())
        || frame.getClassName().startsWith("com.sun.jna.");
  }
}
