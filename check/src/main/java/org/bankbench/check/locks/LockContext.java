package org.bankbench.check.locks;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.Subject;
import org.bankbench.locks.LockKind;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.userlock.LockAdapter;

/** A job on a lock: it makes the locks. */
public final class LockContext extends JobContext {
  private static final String LIBRARY = "org.bankbench.locks.";

  /** Threads take the nodes in turn, so two threads are apart and of three, two share a node. */
  private static final int SIMULATED_NODES = 2;

  private final ClassLoader loader;
  private final Supplier<LockAdapter> locks;

  LockContext(Job job, ClassLoader loader) throws ReflectiveOperationException {
    super(job);
    this.loader = loader;
    Subject lock = job.subject();
    locks =
        lock.className().isEmpty()
            ? builtIn(lock.name(), job.technique() == LockTechnique.MODEL_CHECKING)
            : LockAdapter.factory(load(lock.className()));
  }

  /** Returns a maker of new locks. */
  Supplier<LockAdapter> locks() {
    return locks;
  }

  /**
   * By reflection, since the loader may have its own copy of the library, with stopping points. In
   * the model checker the library's clock stands still, so a timed spin would never park.
   */
  private Supplier<LockAdapter> builtIn(String name, boolean parkAtOnce)
      throws ReflectiveOperationException {
    Class<?> kinds = load(LIBRARY + "LockKind");
    Class<?> policies = load(LIBRARY + "WaitPolicy");
    Class<?> topologies = load(LIBRARY + "Topology");
    LockKind ours = Names.choose("lock", name, List.of(LockKind.values()), LockKind::id);
    Object kind = kinds.getField(ours.name()).get(null);
    Object policy = policies.getField(parkAtOnce ? "PARK" : "SPIN_THEN_PARK").get(null);
    Object topology =
        topologies
            .getMethod("simulated", int.class, int[].class)
            .invoke(null, SIMULATED_NODES, new int[0]);
    Method create = kinds.getMethod("create", policies, topologies);
    return () -> {
      try {
        return LockAdapter.of((Lock) create.invoke(kind, policy, topology));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot make the lock " + name, e);
      }
    };
  }

  private Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, loader);
  }
}
