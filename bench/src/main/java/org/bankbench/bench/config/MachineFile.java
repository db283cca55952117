package org.bankbench.bench.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/** Finds a machine to simulate by its name, or reads it from a JSON file. */
public final class MachineFile {
  private static final String LIKE = "like";
  private static final double LONGEST_NANOS = 1e6;
  private static final double SHORTEST_NANOS = 0.01;

  /** {@code parameters} is null for this machine. */
  public record Choice(String name, @Nullable SimulatedMachine parameters) {
    static Choice of(SimulatedMachine machine) {
      return new Choice(machine.name(), machine);
    }
  }

  private final ConfigNode root;

  /** The machine that gives the values which the file leaves out. */
  private final Optional<SimulatedMachine> like;

  private MachineFile(ConfigNode root) {
    this.root = root;
    List<String> keys = new ArrayList<>(List.of(LIKE));
    Arrays.stream(SimulatedMachine.class.getRecordComponents())
        .forEach(component -> keys.add(component.getName()));
    var _ = root.members(keys);
    like = given(LIKE, name -> Names.choose("machine", name, Machines.ALL, SimulatedMachine::name));
  }

  /** Says whether this text is meant as a file, and not as a machine's name. */
  static boolean isPath(String text) {
    return text.matches(".*[./\\\\].*");
  }

  static Choice choose(String text) {
    if (!isPath(text)) {
      List<Choice> known = new ArrayList<>(List.of(new Choice(SimulationPlan.THIS, null)));
      Machines.ALL.forEach(machine -> known.add(Choice.of(machine)));
      return Names.choose("machine", text, known, Choice::name);
    }
    try {
      Path file = Path.of(text);
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(
            "no such file: " + Names.quote(text) + "; check the path, or see 'bankbench list'");
      }
      return Choice.of(new MachineFile(ConfigNode.parse(file)).read());
    } catch (InvalidPathException e) {
      throw Parsers.refusal(text, "a machine's name or the path of its file");
    }
  }

  private SimulatedMachine read() {
    int cores = count("cores", SimulatedMachine.MAX_CORES, SimulatedMachine::cores);
    int perNode = group("coresPerNode", cores, SimulatedMachine::coresPerNode);
    int perCluster = group("coresPerCluster", perNode, SimulatedMachine::coresPerCluster);
    return new SimulatedMachine(
        name(),
        given("description", Parsers::text).orElse("from " + root.file().getFileName()),
        cores,
        perCluster,
        perNode,
        value("lineBytes", MachineFile::lineBytes, SimulatedMachine::lineBytes),
        nanos("clusterNanos", SimulatedMachine::clusterNanos),
        nanos("nodeNanos", SimulatedMachine::nodeNanos),
        nanos("remoteNanos", SimulatedMachine::remoteNanos),
        nanos("tokenNanos", SimulatedMachine::tokenNanos),
        nanos("atomicNanos", SimulatedMachine::atomicNanos),
        nanos("pauseNanos", SimulatedMachine::pauseNanos),
        nanos("clockNanos", SimulatedMachine::clockNanos),
        nanos("yieldNanos", SimulatedMachine::yieldNanos),
        nanos("unparkNanos", SimulatedMachine::unparkNanos),
        nanos("wakeNanos", SimulatedMachine::wakeNanos),
        value(
            "transactionNanos",
            Parsers.decimal(0, LONGEST_NANOS),
            SimulatedMachine::transactionNanos));
  }

  /** Results must not pass a file's machine off as a built-in one, or as the one they ran on. */
  private String name() {
    String file = String.valueOf(root.file().getFileName());
    String name = given("name", Parsers::text).orElse(file.replaceFirst("(?<=.)\\.[^.]*$", ""));
    boolean taken =
        name.equals(SimulationPlan.THIS)
            || Machines.ALL.stream().anyMatch(machine -> machine.name().equals(name));
    return taken ? file : name;
  }

  private int count(String key, int most, Function<SimulatedMachine, Integer> inherited) {
    return value(key, Parsers.integer(1, most), inherited);
  }

  private int group(String key, int most, Function<SimulatedMachine, Integer> inherited) {
    return count(key, most, inherited.andThen(size -> Math.min(size, most)));
  }

  private double nanos(String key, Function<SimulatedMachine, Double> inherited) {
    return value(key, Parsers.decimal(SHORTEST_NANOS, LONGEST_NANOS), inherited);
  }

  private <T> T value(
      String key, Function<String, T> parser, Function<SimulatedMachine, T> inherited) {
    return given(key, parser)
        .or(() -> like.map(inherited))
        .orElseThrow(
            () ->
                root.refuse(
                    "'%s' is missing; add it, or take what is missing from another machine with"
                            .formatted(key)
                        + " \"like\": \"xeon-32\""));
  }

  private <T> Optional<T> given(String key, Function<String, T> parser) {
    return root.find(key).map(node -> node.blaming(() -> parser.apply(node.scalar().strip())));
  }

  private static int lineBytes(String text) {
    return Names.choose(
        "size", text.replaceFirst("\\.0+$", ""), List.of(32, 64, 128, 256), String::valueOf);
  }
}
