package org.bankbench.simulator;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.simulator.model.Event;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.NoOutcome;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.model.Work;
import org.bankbench.simulator.rewrite.Rewriter;
import org.bankbench.simulator.runtime.Session;
import org.bankbench.simulator.runtime.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one program. The same experiments in the same order give the same outcomes.
 *
 * <p>The JVM needs {@link #JVM_FLAGS}, and runs one simulation at a time.
 */
public final class Simulator {
  /** The copies of the JDK's classes use its own packages, as the originals do. */
  public static final List<String> JVM_FLAGS =
      Stream.of(
              "jdk.internal.access",
              "jdk.internal.invoke",
              "jdk.internal.misc",
              "jdk.internal.reflect",
              "jdk.internal.util",
              "jdk.internal.util.random",
              "jdk.internal.vm",
              "sun.reflect.misc")
          .map(name -> "--add-exports=java.base/" + name + "=ALL-UNNAMED")
          .toList();

  private static final long LONGEST_EXPLORED_CALL = 20_000_000;

  private static final long STACK_BYTES = 16 << 20;

  /** Counted in looks and not by the clock, so that a suspended JVM is not taken for blocked. */
  private static final int LOOKS_UNTIL_BLOCKED = 20;

  private static final long MILLIS_BETWEEN_LOOKS = 100;

  private final Rewriter rewriter;
  private @Nullable Session session;

  public Simulator(Program program) {
    rewriter = new Rewriter(program);
  }

  /**
   * Loads the program's classes anew for the next experiment. Call it before one on a machine with
   * other cores or without RTM, since programs keep such facts in static fields.
   */
  public void restart() {
    session = null;
  }

  /**
   * Runs an experiment, and passes on what the program throws.
   *
   * @param setUp makes the work from the classes of this loader; it takes no simulated time
   * @throws NoOutcome if the program gets stuck or cannot be simulated
   */
  public Outcome run(Experiment experiment, Function<ClassLoader, Work> setUp)
      throws InterruptedException {
    return complete(experiment, false, setUp, _ -> {}).outcome();
  }

  /**
   * Lets each thread make a few calls in one seeded interleaving, with transactions aborted at
   * random. Times mean nothing here.
   *
   * @param onSteps gets all that the threads did, also before anything is thrown
   * @throws NoOutcome if the program gets stuck or cannot be simulated
   */
  public void explore(
      int threads,
      int callsEach,
      long seed,
      Function<ClassLoader, Work> setUp,
      Consumer<List<Event>> onSteps)
      throws InterruptedException {
    var experiment =
        new Experiment(
            Machines.XEON_32,
            threads,
            seed,
            1,
            0,
            (long) threads * callsEach,
            0,
            LONGEST_EXPLORED_CALL,
            0);
    var _ = complete(experiment, true, setUp, onSteps);
  }

  private Simulation complete(
      Experiment experiment,
      boolean explores,
      Function<ClassLoader, Work> setUp,
      Consumer<List<Event>> onSteps)
      throws InterruptedException {
    Session used = session != null ? session : new Session(rewriter.newLoader());
    // A failure may leave static fields half changed.
    session = null;
    Simulation simulation = new Simulation(used, experiment, explores);
    var task = new FutureTask<>(() -> simulation.run(() -> setUp.apply(used.loader())), simulation);
    Thread thread = Thread.ofPlatform().daemon().stackSize(STACK_BYTES).unstarted(task);
    thread.setContextClassLoader(used.loader());
    thread.start();
    try {
      await(task, thread);
    } finally {
      onSteps.accept(simulation.events());
    }
    session = used;
    return simulation;
  }

  private static void await(FutureTask<?> task, Thread thread) throws InterruptedException {
    for (int blocked = 0; blocked < LOOKS_UNTIL_BLOCKED; ) {
      try {
        task.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        blocked = thread.getState() == Thread.State.RUNNABLE ? 0 : blocked + 1;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException thrown ? thrown : new RuntimeException(e);
      }
    }
    throw new NoOutcome(NoOutcome.Kind.UNSEEN, "waits inside the JVM's own code");
  }
}
