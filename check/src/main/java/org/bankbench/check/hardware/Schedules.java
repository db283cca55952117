package org.bankbench.check.hardware;

import java.io.Serializable;
import java.util.List;
import org.bankbench.check.model.Rule;
import org.bankbench.simulator.model.Work;

/**
 * The calls of each schedule, and what they should return. The simulated program gets a copy, whose
 * classes are its own; so both sides work the calls out from the {@link Shape}.
 */
public interface Schedules extends Serializable {
  /** The size of one schedule, and the seed of its calls. */
  record Shape(int threads, int callsEach, long seed) implements Serializable {}

  /** The subject's behaviour when one call runs at a time. */
  interface Model {
    /** Describes a state, so that equal states can be recognised. */
    String state();

    /** Makes a call, and returns its outcome as {@link Outcomes} writes it. */
    String next(int thread, int index);

    Model copy();
  }

  /** Runs in the simulated program: makes the subject, and returns its threads' calls. */
  Work work(Shape shape, Outcomes outcomes) throws ReflectiveOperationException;

  /** Returns the model before any call. The last thread is the one that looks at the end. */
  Model model(Shape shape);

  /** Returns the calls that come before the threads start. */
  List<String> opening(Shape shape);

  String describe(Shape shape, int thread, int index);

  Rule rule();
}
