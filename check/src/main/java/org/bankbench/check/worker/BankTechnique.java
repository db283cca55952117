package org.bankbench.check.worker;

import java.util.concurrent.ExecutionException;
import org.bankbench.check.contract.ContractCheck;
import org.bankbench.check.hardware.BankSchedules;
import org.bankbench.check.hardware.HardwareCheck;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.jcstress.MemoryModelCheck;
import org.bankbench.check.lincheck.LinearizabilityCheck;
import org.bankbench.check.model.Layer;
import org.bankbench.check.progress.ProgressCheck;
import org.bankbench.check.progress.StoppingLoader;
import org.bankbench.check.stress.StressCheck;

/** The ways to carry out a layer on a bank. */
public enum BankTechnique implements Technique<BankContext> {
  CONTRACT,
  STOPPED_THREAD,
  MODEL_CHECKING,
  LINCHECK_STRESS,
  EMULATED_RTM,
  STRESS,
  JCSTRESS;

  @Override
  public Layer layer() {
    return switch (this) {
      case CONTRACT -> Layer.CONTRACT;
      case STOPPED_THREAD -> Layer.PROGRESS;
      case MODEL_CHECKING, LINCHECK_STRESS -> Layer.LINEARIZABILITY;
      case EMULATED_RTM -> Layer.HARDWARE;
      case STRESS -> Layer.STRESS;
      case JCSTRESS -> Layer.MEMORY_MODEL;
    };
  }

  @Override
  public BankContext open(Job job) throws ReflectiveOperationException {
    return new BankContext(
        job,
        this == STOPPED_THREAD ? StoppingLoader.install() : ClassLoader.getSystemClassLoader());
  }

  @Override
  public void run(BankContext context) throws InterruptedException, ExecutionException {
    switch (this) {
      case CONTRACT -> ContractCheck.run(context);
      case STOPPED_THREAD -> ProgressCheck.run(context);
      case MODEL_CHECKING -> LinearizabilityCheck.modelCheck(context);
      case LINCHECK_STRESS -> LinearizabilityCheck.stress(context);
      case EMULATED_RTM -> HardwareCheck.run(context, BankSchedules.of(context));
      case STRESS -> StressCheck.run(context);
      case JCSTRESS -> MemoryModelCheck.run(context, Runtime.getRuntime().availableProcessors());
    }
  }
}
