package org.bankbench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.plan.ConfigFile;
import org.bankbench.bench.plan.Request;
import org.bankbench.bench.plan.Setting;
import org.bankbench.bench.plan.Settings;
import org.bankbench.bench.plan.Suite;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Compares banks, or runs the experiments in a configuration file.",
    modelTransformer = RunCommand.Options.class)
final class RunCommand extends MeasureCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG.json",
      description = "Experiments to run; see examples/. Flags override what it says.")
  private @Nullable Path config;

  RunCommand() {
    super(Suite.BANKS);
  }

  @Override
  List<Request> requests(Settings flags) {
    if (config == null) {
      return super.requests(flags);
    }
    if (UsageErrors.looksLikeBank(config.toString())) {
      throw new BadInputException(UsageErrors.adviseBankFile(config.toString()));
    }
    if (config.toString().matches("[\\w:-]+") && !Files.exists(config)) {
      throw new BadInputException(
          Names.quote(config.toString())
              + " is no configuration file; put a command before its options, and join a list with commas, as in run --banks coarse,fine");
    }
    List<Request> requests = ConfigFile.read(config);
    for (Setting<?> flag : flags.given()) {
      if (requests.stream().noneMatch(request -> flag.suites().contains(request.suite()))) {
        throw new BadInputException(
            "--" + flag.name() + " is for banks, and " + config + " compares none; leave it out");
      }
    }
    return requests.stream().map(request -> request.overriddenBy(flags)).toList();
  }

  @Override
  boolean describesPlan(Settings flags) {
    return config != null || super.describesPlan(flags);
  }

  static final class Options implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return SettingOptions.addTo(command, Suite.BANKS);
    }
  }
}
