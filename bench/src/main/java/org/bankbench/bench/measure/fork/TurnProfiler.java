package org.bankbench.bench.measure.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.TimedTurn;
import org.bankbench.toolkit.ChildJvm;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Makes each JMH iteration a turn: it waits until the parent names a point, and reports that
 * point's sample afterwards. Unlike {@code @Setup} and {@code @TearDown}, a profiler's hooks run
 * with no worker spinning and outside the other profilers, so waiting, funding and auditing show in
 * nobody's figures. A turn with an {@link Offer} is no iteration: it runs here, between two.
 */
public final class TurnProfiler implements InternalProfiler {
  /** Written before each turn, while no worker runs. */
  private static volatile @Nullable Trial current;

  private record Parent(ForkInput input, DataInputStream in, DataOutputStream out) {}

  private final Map<Integer, Trial> trials = new HashMap<>();

  /** Null until the first iteration: JMH also creates profilers in the parent, to try them. */
  private @Nullable Parent parent;

  /** Returns the trial whose turn it is. */
  public static Trial current() {
    return Objects.requireNonNull(current, "the benchmark needs the TurnProfiler");
  }

  @Override
  public String getDescription() {
    return "takes turns, and audits each";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    try {
      Parent link = parent == null ? connect() : parent;
      parent = link;
      for (Offer offer = awaitOrder(link); offer != null; offer = awaitOrder(link)) {
        CpuMeter.beginTurn(link.input().threading());
        TimedTurn timed = current().timedTurn(offer);
        send(
            new TurnProtocol.TurnReport(
                Map.of(), timed, OwnThreads.wereStarted(), CpuMeter.finishTurn()));
      }
      current().beginTurn(benchmark.getThreads());
      CpuMeter.beginTurn(link.input().threading());
    } catch (IOException e) {
      throw lostParent(e);
    } catch (InterruptedException | RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
  }

  /** Makes the trial that the parent names the current one, and returns any offer. */
  private @Nullable Offer awaitOrder(Parent link) throws IOException {
    link.out().writeByte(TurnProtocol.READY);
    link.out().flush();
    int point = link.in().readInt();
    if (point == TurnProtocol.END) {
      // JMH has no other way to end a fork before its last iteration.
      System.exit(0);
    }
    current = trials.computeIfAbsent(point, _ -> link.input().trials().get(point).create());
    return TurnProtocol.readOffer(link.in());
  }

  private void send(TurnProtocol.TurnReport report) throws IOException {
    DataOutputStream out = Objects.requireNonNull(parent).out();
    TurnProtocol.write(report, out);
    out.flush();
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // If a worker threw, its counts are missing, and JMH is about to report the real cause.
    if (result.getRawPrimaryResults().size() < benchmark.getThreads()) {
      return List.of();
    }
    try {
      CpuUse cpus = CpuMeter.finishTurn();
      Map<Metric, Double> sample = current().finishTurn();
      double seconds =
          sample.getOrDefault(Metric.OPERATIONS, 0.0)
              / sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0);
      sample.put(Metric.CPU_NS, (cpus.running() + cpus.ownThreads()) * seconds * 1e9);
      send(new TurnProtocol.TurnReport(sample, null, OwnThreads.wereStarted(), cpus));
    } catch (IOException e) {
      throw lostParent(e);
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
    return List.of();
  }

  private static HarnessFailure lostParent(IOException e) {
    return new HarnessFailure("a fork lost touch with bankbench (" + e + "); try again");
  }

  /** The socket stays open until the JVM ends, which is how the parent learns of a crash. */
  private static Parent connect() throws IOException {
    ChildJvm.exitWithOwner();
    HangUpSignal.ignore();
    ThreadClocks.noteHarnessThreads();
    // JMH would pass these on to the parent's own output, beyond the reach of its cap.
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    ForkInput input = ForkInput.readFrom(Path.of(System.getProperty(ForkInput.PROPERTY)));
    Pinning.begin(input.threading(), input.pinnedCpus());
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), input.port());
    socket.setTcpNoDelay(true);
    var out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    out.writeLong(ProcessHandle.current().pid());
    return new Parent(
        input, new DataInputStream(new BufferedInputStream(socket.getInputStream())), out);
  }
}
