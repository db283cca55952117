package org.bankbench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.ConfigFile;
import org.bankbench.bench.config.Configuration;
import org.bankbench.bench.config.Request;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.imports.Datasets;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.results.ResultsJson;
import org.bankbench.bench.suites.banks.BankSuite;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.Workspace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Compares banks, or runs the experiments in a configuration file.",
    modelTransformer = RunCommand.BankFlags.class)
final class RunCommand extends MeasureCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG.json",
      description =
          "Experiments to run; see examples/. Flags override what it says. A run's results.json, or its folder, repeats that run's plan.")
  private @Nullable Path config;

  RunCommand() {
    super(BankSuite.NAME);
  }

  @Override
  Plan plan(Settings flags, Workspace workspace) {
    if (config == null || !ResultsJson.holdsPlan(Datasets.fileOf(config))) {
      return super.plan(flags, workspace);
    }
    if (super.describesPlan(flags)) {
      throw new BadInputException(
          "%s holds results, whose plan is repeated as it is; give only --out, --dry-run and --time-budget, or change the command that its report gives"
              .formatted(config));
    }
    Plan plan = ResultsJson.read(Datasets.fileOf(config)).plan();
    plan.points().stream().flatMap(Point::userFiles).distinct().forEach(UserFile::unchanged);
    return flags.find(CommonSettings.TIME_BUDGET).map(plan::withTimeBudget).orElse(plan);
  }

  @Override
  List<Request> requests(Settings flags) {
    if (config == null) {
      return super.requests(flags);
    }
    if (UsageErrors.looksLikeCode(config.toString())) {
      throw new BadInputException(UsageErrors.adviseBankFile(config.toString()));
    }
    if (config.toString().matches("[\\w:-]+") && !Files.exists(config)) {
      throw new BadInputException(
          Names.quote(config.toString())
              + " is no configuration file; put a command before its options, and join a list with"
              + " commas, as in run --banks coarse,fine");
    }
    Configuration file = ConfigFile.read(config);
    file.notes().forEach(this::note);
    List<Request> requests = file.requests();
    for (Setting<?> flag : flags.given()) {
      if (requests.stream().noneMatch(request -> request.suite().settings().contains(flag))) {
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

  static final class BankFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return SettingOptions.addTo(command, BankSuite.NAME);
    }
  }
}
