package org.bankbench.bench.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Suite;
import org.bankbench.toolkit.Workspace;

/** A suite's part in planning: its settings, and the scenarios that they describe. */
public interface SuitePlanner extends Suite {
  /** Returns the setting that names the subjects. In a configuration, its key implies the suite. */
  Setting<String> subjects();

  /** Returns the settings that only this suite has, in the order of the help. */
  List<Setting<?>> ownSettings();

  /** Returns the scenarios of one experiment. The workspace is for compiling the user's code. */
  List<Scenario> scenarios(Defaults defaults, Workspace workspace);

  /** Returns every setting that an experiment of this suite understands. */
  default List<Setting<?>> settings() {
    return Stream.concat(ownSettings().stream(), CommonSettings.ALL.stream()).toList();
  }

  /** Merges the settings of two places, such as a file and the command line; {@code later} wins. */
  default Settings override(Settings earlier, Settings later) {
    return earlier.overriddenBy(later);
  }

  /** Says whether a subject may be run by several threads. */
  default boolean isConcurrent(Subject subject) {
    return true;
  }

  /** Says which of the user's files a subject was built from; empty if it is one of ours. */
  default Optional<String> origin(Subject subject, Workspace workspace) {
    return Optional.empty();
  }

  /** Returns the readers of other tools' settings files, by the top-level key that marks each. */
  default Map<String, Function<ConfigNode, Configuration>> foreignFormats() {
    return Map.of();
  }
}
