package org.bankbench.course.probe;

import java.util.concurrent.ExecutionException;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.model.Layer;

/** The checks that only grading has. Each runs in a child JVM, like a layer. */
public enum Probe implements Technique<BankContext> {
  QUEUE_ORDER,
  ELISION,
  SPEED;

  @Override
  public Layer layer() {
    return Layer.PROGRESS;
  }

  @Override
  public BankContext open(Job job) throws ReflectiveOperationException {
    return new BankContext(job, ClassLoader.getSystemClassLoader());
  }

  @Override
  public void run(BankContext context) throws InterruptedException, ExecutionException {
    switch (this) {
      case QUEUE_ORDER -> new QueueProbe().run(context);
      case ELISION -> new ElisionProbe().run(context);
      case SPEED -> SpeedProbe.run(context);
    }
  }
}
