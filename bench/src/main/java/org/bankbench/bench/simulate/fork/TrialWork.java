package org.bankbench.bench.simulate.fork;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.simulator.model.Work;
import org.bankbench.simulator.runtime.Processor;

/** A trial as the simulator's work. Only the simulator's class loader loads this class. */
public final class TrialWork implements Work {
  private final CallStream calls;
  private final TrialCounts counts;

  /** The factory comes serialised, since its class too must be that of this loader. */
  public TrialWork(byte[] factory, TrialCounts counts) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(factory))) {
      calls = ((TrialFactory) in.readObject()).create().calls();
    }
    this.counts = counts;
  }

  @Override
  public Runnable callOf(int index) {
    LoadLog load = counts.load();
    if (load == null || !load.paces(index)) {
      return calls.callOf(index);
    }
    CallStream.Caller caller = calls.callerOf(index, load.seed());
    load.begin(index, System.nanoTime(), caller.gap().getAsDouble());
    // An abort makes the simulator replay a call from its start, so the log changes only at its
    // end.
    return () -> {
      long free = System.nanoTime();
      Processor.idleUntil(load.due(index));
      int kind = caller.call().getAsInt();
      load.ended(index, kind, free, System.nanoTime(), caller.gap().getAsDouble());
    };
  }

  @Override
  public void verify() {
    calls.finish().forEach((metric, value) -> counts.put(metric.name(), value));
    counts.describe(calls.isRace(), calls.isFallbackOnly());
  }
}
