package org.bankbench.cli;

import org.bankbench.bench.suites.broadcast.BroadcastSuite;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "broadcast",
    description = "Compares broadcast channels: deliveries per second, misses and wake-ups.",
    modelTransformer = BroadcastCommand.ChannelFlags.class)
final class BroadcastCommand extends MeasureCommand {
  BroadcastCommand() {
    super(BroadcastSuite.NAME);
  }

  static final class ChannelFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return SettingOptions.addTo(command, BroadcastSuite.NAME);
    }
  }
}
