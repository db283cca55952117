package org.bankbench.bench.measure.jmh;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.bankbench.bench.plan.Effort;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.runner.options.ProfilerConfig;

/** The JMH profilers that an effort asks for. */
public final class Profilers {
  private static final String ALLOCATION = "gc";
  private static final Set<String> WRITE_FILES = Set.of("jfr", "async");

  private Profilers() {}

  /** Profilers that write files of their own do so in {@code folder}, unless told otherwise. */
  public static List<ProfilerConfig> of(Effort effort, Path folder) {
    List<ProfilerConfig> configs = new ArrayList<>();
    for (String profiler : effort.profilers()) {
      String[] parts = profiler.split(":", 2);
      String options = parts.length == 2 ? parts[1] : "";
      if (WRITE_FILES.contains(parts[0]) && !options.contains("dir=")) {
        options = "dir=" + folder.toAbsolutePath() + (options.isEmpty() ? "" : ";" + options);
      }
      configs.add(new ProfilerConfig(parts[0], options));
    }
    if (effort.allocation()
        && configs.stream().noneMatch(config -> config.getKlass().equals(ALLOCATION))) {
      configs.add(new ProfilerConfig(ALLOCATION, ""));
    }
    return configs;
  }

  public static void requireUsable(Effort effort, Path folder) {
    List<ProfilerConfig> configs = of(effort, folder);
    if (configs.stream().map(ProfilerConfig::getKlass).distinct().count() < configs.size()) {
      throw new BadInputException("a profiler is named twice; name each once");
    }
    for (ProfilerConfig config : configs) {
      try {
        ProfilerFactory.getProfilerOrException(config);
      } catch (ProfilerException e) {
        List<String> known = knownNames();
        String why = String.valueOf(e.getMessage()).strip().lines().findFirst().orElse("");
        throw new BadInputException(
            known.contains(config.getKlass())
                ? "the profiler %s cannot run (%s); %s"
                    .formatted(config.getKlass(), why, advice(config))
                : Names.unknown("profiler", config.getKlass(), known),
            e);
      }
    }
  }

  private static String advice(ProfilerConfig config) {
    if (config.getKlass().startsWith("perf")) {
      return "it needs Linux perf and hardware counters, while gc and stack run anywhere";
    }
    return config.getOpts().isEmpty()
        ? "install what it needs, or use gc or stack"
        : "check its options, " + Names.quote(config.getOpts());
  }

  /** JMH offers its profilers' names only as a printed list. */
  private static List<String> knownNames() {
    var listing = new ByteArrayOutputStream();
    ProfilerFactory.listProfilers(new PrintStream(listing, true, StandardCharsets.UTF_8));
    return Pattern.compile("(?m)^\\s+([a-z_0-9]+): ")
        .matcher(listing.toString(StandardCharsets.UTF_8))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
