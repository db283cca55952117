package org.bankbench.simulator.runtime;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls just before an instruction. Where that instruction is going to throw,
 * as for a null or a bad index, the hook does nothing.
 */
public final class Hooks {
  /** The site of the program's last call or loop. Rewritten code stores it. */
  public static int caller;

  private static @Nullable Core current;

  private Hooks() {}

  static Core core() {
    return Objects.requireNonNull(current, "rewritten code runs only in a simulation");
  }

  static void switchTo(Core core) {
    current = core;
    caller = core.caller;
  }

  public static void field(@Nullable Object holder, int number) {
    Core core = core();
    if (holder != null && core.muted == 0) {
      Site site = Site.numbered(number);
      core.access(holder, site.instanceField(holder).offset(), site.width, site);
    }
  }

  public static void staticField(Class<?> owner, int number) {
    Core core = core();
    if (core.muted == 0) {
      Site site = Site.numbered(number);
      Variable variable = site.staticField(owner);
      core.access(variable.staticBase(), variable.offset(), site.width, site);
    }
  }

  public static void element(@Nullable Object array, int index, int number) {
    if (array != null && index >= 0 && index < Array.getLength(array)) {
      Site site = Site.numbered(number);
      core().access(array, site.width.offsetOf(index), site.width, site);
    }
  }

  /** The coordinates that the handle lacks are null and 0. */
  public static void handle(
      @Nullable VarHandle handle, @Nullable Object holder, long index, int number) {
    Core core = core();
    if (handle == null || core.muted > 0) {
      return;
    }
    Site site = Site.numbered(number);
    Variable variable = site.behind(handle, core.simulation.session);
    long offset = variable.offset() + index * variable.scale();
    Object base = holder == null ? variable.staticBase() : holder;
    if (base instanceof MemorySegment segment) {
      if (!segment.isNative()) {
        throw Simulation.unseen("reaches its data through a MemorySegment");
      }
      var _ = core.simulation.heap.regionAt(segment.address(), segment.byteSize());
      core.access(null, segment.address() + offset, variable.width(), site);
    } else if (base != null
        && (variable.scale() == 0 || (index >= 0 && index < Array.getLength(base)))) {
      core.access(base, offset, variable.width(), site);
    }
  }

  /** For a method of {@code Unsafe}. */
  public static void memory(@Nullable Object base, long offset, int number) {
    Site site = Site.numbered(number);
    core().access(base, offset, site.width, site);
  }

  /** For an array that is passed to code without hooks, which may read all of it. */
  public static void wholeArray(@Nullable Object array) {
    Core core = core();
    if (array != null && core.muted == 0) {
      Width width = Width.of(array.getClass().getComponentType());
      for (int index = 0; index < Array.getLength(array); index++) {
        core.access(array, width.offsetOf(index), width, Site.LIBRARY_READ);
      }
    }
  }

  /** Runs in a constructor, before it can make other objects. */
  public static void born(Object object) {
    Core core = core();
    if (!core.journal.isReplaying()) {
      core.simulation.heap.allocate(object, core.buffer);
    }
    if (object instanceof Reference<?> weak && !(weak instanceof PhantomReference)) {
      core.simulation.session.keepReferent(weak);
    }
  }

  /** Runs when an object or an array is complete; the program goes on with the result. */
  public static Object made(Object object) {
    born(object);
    core().spin.disturb();
    return core().made(object);
  }

  /** Runs before a jump back in a loop that counts its turns. */
  public static void countedLoop() {
    if (turn()) {
      core().spin.counted();
    }
  }

  /** Runs before a jump back in any other loop. */
  public static void loop(int number, boolean mayCount) {
    if (turn()) {
      core().spin.turned(Site.numbered(number), mayCount);
    }
  }

  private static boolean turn() {
    Core core = core();
    if (!core.isLive()) {
      core.simulation.countUnpricedStep();
      return false;
    }
    core.step();
    return true;
  }

  public static void mute() {
    core().muted++;
  }

  public static void unmute() {
    core().muted--;
  }

  /** Runs before what no simulation can include, even in its setting up. */
  @SuppressWarnings("DoNotCallSuggester") // Only rewritten code calls it.
  public static void unseen(String what) {
    throw Simulation.unseen(what);
  }

  /** Runs before what the simulated threads must not do, though setting up may. */
  public static void unseenInCalls(String what) {
    if (core().muted == 0) {
      throw Simulation.unseen(what);
    }
  }
}
