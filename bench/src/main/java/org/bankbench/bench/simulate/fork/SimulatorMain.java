package org.bankbench.bench.simulate.fork;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bankbench.bench.measure.fork.SerialFile;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.toolkit.ChildJvm;

/**
 * Runs one job after another. For each line that it reads, it replaces the job in {@link #JOB_FILE}
 * by its points, and prints {@link #DONE}.
 */
public final class SimulatorMain {
  public static final String JOB_FILE = "job";
  public static final String DONE = "bankbench has simulated it";

  private SimulatorMain() {}

  /** Takes a folder of its own. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ChildJvm.exitWithOwner();
    System.setProperty(StandIns.FOLDER, args[0]);
    Path file = Path.of(args[0], JOB_FILE);
    var parent = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream toParent = System.out;
    // The subject gets neither.
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    JobRunner runner = new JobRunner();
    while (parent.readLine() != null) {
      SerialFile.write(
          file, runner.run(SerialFile.read(file, Job.class)).toArray(SimulatedPoint[]::new));
      toParent.println("\n" + DONE);
      toParent.flush();
    }
  }
}
