package org.bankbench.simulator.runtime;

import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The simulations that share one class loader, and so the program's static fields. It holds what a
 * JVM would keep for its lifetime, in a form that is the same in every run.
 */
public final class Session {
  private static final long MOST_GARBAGE_BYTES = 64 << 20;

  private final ClassLoader loader;

  /** Whether the program has found RTM. Only then can a call have to be replayed. */
  boolean usesRtm;

  /** Each simulation begins after the last has ended. */
  double clock = 1e9;

  /** What the simulations have allocated since the last collection. */
  long garbageBytes;

  private long threads;

  private final SplittableRandom hashes = new SplittableRandom(1);
  private final IdentityHashMap<Object, Integer> identityHashes = new IdentityHashMap<>();
  private final IdentityHashMap<VarHandle, Variable> variables = new IdentityHashMap<>();
  private final List<@Nullable Object> referents = new ArrayList<>();

  public Session(ClassLoader loader) {
    this.loader = loader;
  }

  public ClassLoader loader() {
    return loader;
  }

  long nextThreadId() {
    return ++threads;
  }

  int identityHash(Object object) {
    return identityHashes.computeIfAbsent(object, _ -> hashes.nextInt(1, Integer.MAX_VALUE));
  }

  Variable variableOf(VarHandle handle) {
    Variable variable = variables.get(handle);
    if (variable == null) {
      // Not computeIfAbsent: this may initialise a class that uses another handle.
      variable = Variable.of(handle, loader);
      variables.put(handle, variable);
    }
    return variable;
  }

  /** The real collector runs at other moments in each run, so it must clear no reference. */
  void keepReferent(Reference<?> reference) {
    referents.add(reference.get());
  }

  /**
   * Collects the garbage between two simulations, once there is much and the program could tell.
   */
  void collect() {
    if (!referents.isEmpty() && garbageBytes > MOST_GARBAGE_BYTES) {
      garbageBytes = 0;
      referents.clear();
      System.gc();
    }
  }
}
