package org.bankbench.cli;

import org.bankbench.bench.suites.locks.LockSuite;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "locks",
    description = "Compares locks: throughput, longest wait, fairness and NUMA locality.",
    modelTransformer = LocksCommand.LockFlags.class)
final class LocksCommand extends MeasureCommand {
  LocksCommand() {
    super(LockSuite.NAME);
  }

  static final class LockFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return SettingOptions.addTo(command, LockSuite.NAME);
    }
  }
}
