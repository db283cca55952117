package org.bankbench.check.locks;

import org.bankbench.check.hardware.HardwareCheck;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.model.Layer;
import org.bankbench.check.progress.StoppingLoader;

/** The ways to carry out a layer on a lock. */
public enum LockTechnique implements Technique<LockContext> {
  CONTRACT,
  WAKE_UPS,
  ONE_CARRIER,
  MODEL_CHECKING,
  EMULATED_RTM,
  STRESS,
  PLATFORM_STRESS,
  JCSTRESS;

  @Override
  public Layer layer() {
    return switch (this) {
      case CONTRACT -> Layer.CONTRACT;
      case WAKE_UPS, ONE_CARRIER -> Layer.PROGRESS;
      case MODEL_CHECKING -> Layer.LINEARIZABILITY;
      case EMULATED_RTM -> Layer.HARDWARE;
      case STRESS, PLATFORM_STRESS -> Layer.STRESS;
      case JCSTRESS -> Layer.MEMORY_MODEL;
    };
  }

  @Override
  public LockContext open(Job job) throws ReflectiveOperationException {
    return new LockContext(
        job, this == WAKE_UPS ? StoppingLoader.install() : ClassLoader.getSystemClassLoader());
  }

  @Override
  public void run(LockContext context) throws Exception {
    switch (this) {
      case CONTRACT -> LockContractCheck.run(context);
      case WAKE_UPS -> WakeUpCheck.run(context);
      case ONE_CARRIER -> OneCarrierCheck.run(context);
      case MODEL_CHECKING -> LockModelCheck.run(context);
      case EMULATED_RTM ->
          HardwareCheck.run(context, new LockSchedules(context.job().subject().className()));
      case STRESS, PLATFORM_STRESS -> LockStressCheck.run(context, this == STRESS);
      case JCSTRESS ->
          LockMemoryModelCheck.run(context, Runtime.getRuntime().availableProcessors());
    }
  }
}
