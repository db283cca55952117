package org.bankbench.bench.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Suite;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a configuration: an object whose keys are the flags' names. With a list of {@code
 * experiments}, the other keys are their defaults; without one, the object is the experiment.
 */
public final class ConfigFile {
  private static final int SCHEMA_VERSION = 1;
  private static final List<String> EXPERIMENT_KEYS = List.of("suite", "skip");
  private static final List<String> FILE_KEYS = List.of("schemaVersion", "experiments");

  private static final List<SuitePlanner> SUITES = Suite.all(SuitePlanner.class);

  private ConfigFile() {}

  /** Returns a configuration with at least one experiment to run. */
  public static Configuration read(Path file) {
    ConfigNode root = ConfigNode.parse(file);
    Configuration configuration =
        foreignFormats().entrySet().stream()
            .filter(format -> root.find(format.getKey()).isPresent())
            .findFirst()
            .map(format -> format.getValue().apply(root))
            .orElseGet(() -> new Configuration(readOwn(root), List.of()));
    if (configuration.requests().isEmpty()) {
      throw new BadInputException(
          configuration.notes().isEmpty()
              ? file
                  + " has nothing to run: all its benches are skipped, or it has none; set \"skip\": false on one"
              : file + " has nothing left to run. " + configuration.notes().getFirst());
    }
    return configuration;
  }

  /** Adds the setting that a member gives. A refusal names the line of the value at fault. */
  public static Settings with(Settings settings, Setting<?> setting, ConfigNode member) {
    List<String> texts = new ArrayList<>();
    for (ConfigNode item : member.items()) {
      String text = item.blaming(() -> textOf(setting, item));
      item.blaming(() -> Settings.NONE.with(setting, List.of(text)));
      texts.add(text);
    }
    return member.blaming(() -> settings.with(setting, texts));
  }

  private static List<Request> readOwn(ConfigNode root) {
    root.find("schemaVersion").ifPresent(ConfigFile::requireKnownVersion);
    List<Setting<?>> everySetting =
        SUITES.stream().flatMap(suite -> suite.settings().stream()).toList();
    root.members(
        Stream.concat(
                keys(everySetting),
                Stream.concat(FILE_KEYS.stream(), foreignFormats().keySet().stream()))
            .toList());
    Optional<ConfigNode> list = root.find("experiments");
    List<Request> requests = new ArrayList<>();
    for (ConfigNode experiment : list.map(ConfigNode::items).orElse(List.of(root))) {
      SuitePlanner suite = suiteOf(experiment).or(() -> suiteOf(root)).orElse(SUITES.getFirst());
      Stream<String> alsoValid = list.isEmpty() ? FILE_KEYS.stream() : Stream.empty();
      experiment.members(Stream.concat(keys(suite.settings()), alsoValid).toList());
      Settings settings =
          suite.override(settings(root, suite, experiment), settings(experiment, suite, null));
      if (!experiment.isSkipped() && !root.isSkipped()) {
        requests.add(new Request(suite, settings, experiment.origin()));
      }
    }
    return requests;
  }

  private static Stream<String> keys(List<Setting<?>> settings) {
    return Stream.concat(settings.stream().map(Setting::name), EXPERIMENT_KEYS.stream()).distinct();
  }

  /** Returns the suite that an object names, or that the key of its subjects implies. */
  private static Optional<SuitePlanner> suiteOf(ConfigNode object) {
    return object
        .find("suite")
        .map(node -> node.blaming(() -> Suite.named(node.scalar(), SuitePlanner.class)))
        .or(
            () ->
                SUITES.stream()
                    .filter(suite -> object.find(suite.subjects().name()).isPresent())
                    .findFirst());
  }

  private static Map<String, Function<ConfigNode, Configuration>> foreignFormats() {
    Map<String, Function<ConfigNode, Configuration>> formats = new LinkedHashMap<>();
    SUITES.forEach(suite -> formats.putAll(suite.foreignFormats()));
    return formats;
  }

  /** Reads an object's settings for one suite, except those that {@code inner} sets itself. */
  private static Settings settings(
      ConfigNode object, SuitePlanner suite, @Nullable ConfigNode inner) {
    Settings settings = Settings.NONE;
    for (Setting<?> setting : suite.settings()) {
      Optional<ConfigNode> member = object.find(setting.name());
      if (member.isPresent() && (inner == null || inner.find(setting.name()).isEmpty())) {
        settings = with(settings, setting, member.get());
      }
    }
    return settings;
  }

  private static String textOf(Setting<?> setting, ConfigNode item) {
    if (setting.shape() == Setting.Shape.WEIGHTS && item.isObject()) {
      return item.children().stream()
          .map(weight -> weight.key() + "=" + weight.scalar())
          .collect(Collectors.joining(","));
    }
    boolean machineFile =
        setting.equals(SimulationSettings.SIMULATE) && MachineFile.isPath(item.scalar());
    if (setting.shape() != Setting.Shape.PATHS && !machineFile) {
      return item.scalar();
    }
    try {
      return item.file().resolveSibling(item.scalar()).toString();
    } catch (InvalidPathException e) {
      throw new BadInputException("is no valid path; mend it", e);
    }
  }

  private static void requireKnownVersion(ConfigNode version) {
    if (version.blaming(() -> Parsers.integer(1, Integer.MAX_VALUE).apply(version.scalar().strip()))
        > SCHEMA_VERSION) {
      throw version.refuse("this file is for a newer bankbench; upgrade");
    }
  }
}
