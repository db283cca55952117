package org.bankbench.rtm;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.annotation.Native;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/** The functions of {@code rtm.c}. Touch this class only once the library is loaded. */
final class Downcalls {
  @Native static final int CPU_COMMITS = 0;
  @Native static final int CPU_LACKS_RTM = 1;
  @Native static final int CPU_ALWAYS_ABORTS = 2;

  /** The abort code for a fallback lock that is held. */
  @Native static final int ABORT_LOCK_HELD = 0xff;

  /** The abort code for a section that cannot be elided, however often it tries. */
  @Native static final int ABORT_GIVE_UP = 0xfe;

  /** The status of an explicit abort with {@link #ABORT_LOCK_HELD}. */
  @Native static final int LOCK_HELD_STATUS = ABORT_LOCK_HELD << 24 | 1;

  @Native static final int COMMITTED = 0;
  @Native static final int STILL_NESTED = 1;
  @Native static final int NOT_ELIDED = 2;

  private static final FunctionDescriptor QUERY = FunctionDescriptor.of(JAVA_INT);

  // The lock goes as a number: a MemorySegment argument would be checked and pinned on every call.
  private static final FunctionDescriptor SECTION =
      FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG);

  private static final MethodHandle CPU_SUPPORT = link("bb_cpu_support", QUERY);
  private static final MethodHandle BEGIN =
      link("bb_begin", FunctionDescriptor.of(JAVA_INT, JAVA_INT));
  private static final MethodHandle TEST = link("bb_test", QUERY);
  private static final MethodHandle END = link("bb_end", QUERY);
  private static final MethodHandle BEGIN_OUTERMOST =
      link("bb_begin_outermost", FunctionDescriptor.of(JAVA_INT, JAVA_BOOLEAN));
  private static final MethodHandle END_OUTERMOST =
      link("bb_end_outermost", FunctionDescriptor.ofVoid(JAVA_BOOLEAN));
  private static final MethodHandle ABORT = link("bb_abort", FunctionDescriptor.ofVoid(JAVA_INT));
  private static final MethodHandle ENTER = link("bb_enter", SECTION);
  private static final MethodHandle EXIT = link("bb_exit", SECTION);
  private static final MethodHandle TIME_STAMP =
      link("bb_time_stamp", FunctionDescriptor.of(JAVA_LONG));

  private Downcalls() {}

  static long timeStamp() {
    try {
      return (long) TIME_STAMP.invokeExact();
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int cpuSupport() {
    try {
      return (int) CPU_SUPPORT.invokeExact();
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int begin(int really) {
    try {
      return (int) BEGIN.invokeExact(really);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int test() {
    try {
      return (int) TEST.invokeExact();
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int end() {
    try {
      return (int) END.invokeExact();
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int beginOutermost(boolean really) {
    try {
      return (int) BEGIN_OUTERMOST.invokeExact(really);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static void endOutermost(boolean really) {
    try {
      END_OUTERMOST.invokeExact(really);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static void abort(int code) {
    try {
      ABORT.invokeExact(code);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int enter(long lock, long thread) {
    try {
      return (int) ENTER.invokeExact(lock, thread);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  static int exit(long lock, long thread) {
    try {
      return (int) EXIT.invokeExact(lock, thread);
    } catch (Throwable t) {
      throw unchecked(t);
    }
  }

  @SuppressWarnings("restricted")
  private static MethodHandle link(String name, FunctionDescriptor signature) {
    return Linker.nativeLinker()
        .downcallHandle(
            SymbolLookup.loaderLookup().findOrThrow(name),
            signature,
            Linker.Option.critical(false));
  }

  /** C throws nothing, but the JVM may, for instance when the stack runs out. */
  private static Error unchecked(Throwable t) {
    return t instanceof Error error ? error : new AssertionError(t);
  }
}
