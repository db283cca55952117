package org.bankbench.bench.measure.fork;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.plan.Threading;

/**
 * What the parent tells a fork at its start.
 *
 * @param trials one for each point; a turn names its point by the index here
 * @param pinnedCpus the CPUs for the first thread or carrier, the second, and so on; or empty
 * @param port where the parent listens, on the loopback address
 */
public record ForkInput(
    List<TrialFactory> trials, Threading threading, List<Integer> pinnedCpus, int port)
    implements Serializable {

  /** The system property that holds the path of this input. */
  public static final String PROPERTY = "bankbench.input";

  public void writeTo(Path file) {
    SerialFile.write(file, this);
  }

  static ForkInput readFrom(Path file) {
    return SerialFile.read(file, ForkInput.class);
  }
}
