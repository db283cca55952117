package org.bankbench.simulator.runtime;

import java.lang.reflect.Array;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.bankbench.simulator.model.Replaces;
import org.jspecify.annotations.Nullable;

/** The JDK's methods that ask the system, or that would give another answer in each run. */
public final class JdkCalls {
  private static final ClassValue<Boolean> HASHES_BY_IDENTITY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> declaring = type.getMethod("hashCode").getDeclaringClass();
            return declaring == Object.class || declaring == Enum.class;
          } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
          }
        }
      };

  /** Threads that all back off by yielding would otherwise collide again and again. */
  private static final double YIELD_JITTER = 0.1;

  private JdkCalls() {}

  @Replaces("java.lang.Thread.currentThread")
  public static Thread currentThread() {
    return Hooks.core().thread;
  }

  @Replaces("jdk.internal.access.JavaLangAccess.currentCarrierThread")
  public static Thread currentCarrier(Object access) {
    return currentThread();
  }

  @Replaces({"java.lang.Thread.threadId", "java.lang.Thread.getId"})
  public static long threadId(Thread thread) {
    return thread instanceof SimulatedThread simulated ? simulated.simulatedId : thread.threadId();
  }

  @Replaces("java.lang.Thread.isAlive")
  public static boolean isAlive(Thread thread) {
    return thread.getState() != Thread.State.TERMINATED;
  }

  @Replaces("java.lang.Thread.interrupted")
  public static boolean interrupted() {
    return Hooks.core().thread.takeInterrupt();
  }

  @Replaces("java.lang.Runtime.availableProcessors")
  public static int availableProcessors(Runtime runtime) {
    return Hooks.core().simulation.machine.cores();
  }

  /** It is the simulated machine that has RTM or lacks it. */
  @Replaces("java.lang.System.getenv")
  public static @Nullable String getenv(String name) {
    return name.equals("BANKBENCH_RTM") ? null : System.getenv(name);
  }

  @Replaces("java.lang.System.nanoTime")
  public static long nanoTime() {
    Core core = Hooks.core();
    double nanos = core.simulation.machine.clockNanos();
    if (core.isLive()) {
      core.spin.readClock();
      if (core.spin.isLooping()) {
        core.waitFor(nanos);
      } else {
        core.now += nanos;
      }
    } else if (core.muted > 0) {
      core.now++; // A wait for the clock must end here too.
    }
    return core.answer((long) core.now);
  }

  @Replaces("java.lang.System.currentTimeMillis")
  public static long currentTimeMillis() {
    return TimeUnit.NANOSECONDS.toMillis(nanoTime());
  }

  @Replaces("java.lang.Thread.onSpinWait")
  public static void onSpinWait() {
    Core core = Hooks.core();
    if (core.isLive()) {
      core.transaction.interrupt();
      core.spin.paused();
      core.waitFor(core.simulation.machine.pauseNanos());
    }
  }

  @Replaces("java.lang.Thread.yield")
  public static void yieldCore() {
    Core core = Hooks.core();
    if (core.isLive()) {
      core.transaction.interrupt();
      core.spin.disturb();
      core.waitFor(core.simulation.jittered(core.simulation.machine.yieldNanos(), YIELD_JITTER));
    }
  }

  @Replaces("jdk.internal.misc.Unsafe.park")
  public static void park(Object unsafe, boolean isDeadline, long time) {
    Core core = Hooks.core();
    if (core.isLive()) {
      double nanos = isDeadline ? time * 1e6 - core.now : time;
      core.thread.park(time == 0 ? Double.POSITIVE_INFINITY : Math.max(0, nanos));
    } else if (core.muted > 0) {
      if (time == 0) {
        throw core.simulation.stuck(
            "deadlocks: a thread alone waits for ever at " + Site.numbered(Hooks.caller).source);
      }
      core.now = Math.max(core.now, isDeadline ? time * 1e6 : core.now + time);
    }
  }

  @Replaces("jdk.internal.misc.Unsafe.unpark")
  public static void unpark(Object unsafe, Object thread) {
    if (thread instanceof SimulatedThread simulated) {
      simulated.unpark(Hooks.core());
    }
  }

  @Replaces("java.lang.Thread.sleep")
  public static void sleep(long millis) throws InterruptedException {
    sleep(TimeUnit.MILLISECONDS, millis);
  }

  @Replaces("java.lang.Thread.sleep")
  public static void sleep(long millis, int nanos) throws InterruptedException {
    sleep(Duration.ofMillis(millis).plusNanos(nanos));
  }

  @Replaces("java.lang.Thread.sleep")
  public static void sleep(Duration time) throws InterruptedException {
    sleep(TimeUnit.NANOSECONDS, TimeUnit.NANOSECONDS.convert(time));
  }

  @Replaces("java.util.concurrent.TimeUnit.sleep")
  public static void sleep(TimeUnit unit, long time) throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException("sleep interrupted");
    }
    if (time <= 0) {
      yieldCore();
    } else if (Hooks.core().isLive()) {
      Hooks.core().thread.sleepFor((double) unit.toNanos(time));
    }
  }

  @Replaces("java.lang.invoke.VarHandle.fullFence")
  public static void fullFence() {
    Core core = Hooks.core();
    if (core.isLive()) {
      core.misses.drainStores();
      core.now += core.simulation.machine.atomicNanos();
    }
  }

  @Replaces({"jdk.internal.misc.Unsafe.fullFence", "sun.misc.Unsafe.fullFence"})
  public static void fullFence(Object unsafe) {
    fullFence();
  }

  @Replaces("java.lang.System.identityHashCode")
  public static int identityHashCode(@Nullable Object object) {
    return object == null ? 0 : Hooks.core().simulation.session.identityHash(object);
  }

  @Replaces("java.lang.Object.hashCode")
  public static int hashOf(Object object) {
    return HASHES_BY_IDENTITY.get(object.getClass()) ? identityHashCode(object) : object.hashCode();
  }

  @Replaces({"java.lang.Math.random", "java.lang.StrictMath.random"})
  public static double random() {
    Core core = Hooks.core();
    core.spin.disturb();
    return (core.answer(core.simulation.random.nextLong()) >>> 11) * 0x1.0p-53;
  }

  @Replaces("jdk.internal.reflect.Reflection.getCallerClass")
  public static Class<?> callerClass() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames -> frames.skip(2).findFirst())
        .orElseThrow()
        .getDeclaringClass();
  }

  @Replaces("java.lang.System.arraycopy")
  public static void arraycopy(Object from, int first, Object to, int place, int length) {
    Core core = Hooks.core();
    // Copying nothing throws for all bad arguments but a wrong element.
    System.arraycopy(from, first, to, place, Math.min(0, length));
    if (core.muted > 0
        || length > Math.min(Array.getLength(from) - first, Array.getLength(to) - place)) {
      System.arraycopy(from, first, to, place, length);
      return;
    }
    Width width = Width.of(from.getClass().getComponentType());
    for (int done = 0; done < length; done++) {
      int i = first < place ? length - 1 - done : done;
      core.access(from, width.offsetOf(first + i), width, Site.LIBRARY_READ);
      long bits = width.bits(from, width.offsetOf(first + i));
      Object reference = width.reference(from, width.offsetOf(first + i));
      core.access(to, width.offsetOf(place + i), width, Site.LIBRARY_WRITE);
      if (to instanceof Object[]) {
        Array.set(to, place + i, reference);
      } else {
        width.store(to, width.offsetOf(place + i), bits, null);
      }
    }
  }

  @Replaces("java.lang.reflect.Array.newInstance")
  public static Object newArray(Class<?> component, int length) {
    return Hooks.made(Array.newInstance(component, length));
  }

  public static Object cloneArray(Object array) {
    Object copy = newArray(array.getClass().getComponentType(), Array.getLength(array));
    arraycopy(array, 0, copy, 0, Array.getLength(array));
    return copy;
  }
}
