package org.bankbench.bench.suites.banks;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.SerialFile;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.imports.trace.TraceFile;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.Workspace;

/** Reads the user's trace once, for its summary and its {@link Tape}. */
final class TraceRecorder {
  private static final int MOST_ROWS = 20_000_000;
  private static final double FINEST_AMOUNT_FACTOR = 1e6;

  private static final long LARGE_FILE_BYTES = 32 << 20;

  /** Looking names up is bound by misses, of which large pages save many where they exist. */
  private static final List<String> CHILD_FLAGS =
      List.of("-Xmn32m", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages");

  /** {@code folder} holds the tape. */
  record Recording(Trace trace, Path folder) {}

  private final Map<TraceFile.Operation, int[]> counts = new EnumMap<>(TraceFile.Operation.class);
  private int rows;
  private double[] times = new double[0];
  private double amountFactor = 1;

  // By account.
  private int[] picks = new int[0];
  private double[] turnover = new double[0];

  private TraceRecorder() {}

  static Recording of(UserFile file, Workspace workspace) {
    return workspace.prepared(
        file,
        Recording.class,
        folder ->
            new Recording(
                file.bytes() < LARGE_FILE_BYTES
                    ? record(file, folder)
                    : recordInChild(file, folder),
                folder));
  }

  /** The command's own JVM lacks the optimising compiler, and would keep the memory. */
  private static Trace recordInChild(UserFile file, Path folder) {
    Path letter = folder.resolve("letter");
    SerialFile.write(letter, file);
    try {
      JvmQuery.ask(
          Stream.concat(ChildJvm.flags().stream(), CHILD_FLAGS.stream()).toList(),
          TraceRecorder.class,
          letter.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInputException("reading " + file.path() + " was interrupted; try again", e);
    }
    Object answer = SerialFile.read(letter, Object.class);
    if (answer instanceof Trace trace) {
      return trace;
    }
    throw new BadInputException(answer.toString());
  }

  /** Replaces the user's file, in the letter that is named, by its trace or by a refusal. */
  static void main(String[] args) {
    ChildJvm.exitWithOwner();
    Path letter = Path.of(args[0]);
    UserFile file = SerialFile.read(letter, UserFile.class);
    try {
      SerialFile.write(letter, record(file, letter.resolveSibling("")));
    } catch (BadInputException e) {
      SerialFile.write(letter, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      SerialFile.write(letter, file.path() + " is too large for this machine; give a part of it");
    }
    JvmQuery.answer(List.of("done"));
  }

  private static Trace record(UserFile file, Path folder) {
    try {
      return new TraceRecorder().read(file, folder);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot copy %s to %s (%s); make room there"
              .formatted(file.path(), folder, e.getMessage()),
          e);
    }
  }

  private Trace read(UserFile file, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (TraceFile calls = TraceFile.open(file.unchanged())) {
      try (Tape.Output tape = new Tape.Output(Tape.callsFile(folder))) {
        for (TraceFile.Call call = calls.next(); call != null; call = calls.next()) {
          if (rows == MOST_ROWS) {
            throw new BadInputException(
                file.path() + " has over 20 million rows, which is the limit; give a part of it");
          }
          add(call, tape);
        }
      }
      if (calls.accounts() == 0) {
        throw new BadInputException(
            file.path() + " has no row that a bank could replay; add transfers under its header");
      }
      double seconds = recordTimes(folder, calls.resolution());
      return summary(file, calls.accounts(), seconds, calls.notes());
    }
  }

  private void add(TraceFile.Call call, Tape.Output tape) throws IOException {
    Mix.Operation operation = of(call.operation());
    counts.computeIfAbsent(call.operation(), _ -> new int[1])[0]++;
    tape.writeLong(Tape.pack(operation, call.account(), call.other()));
    tape.writeDouble(call.amount());
    if (operation != Mix.Operation.TOTAL) {
      pick(call.account(), call.amount());
    }
    if (operation == Mix.Operation.TRANSFER) {
      pick(call.other(), call.amount());
    }
    while (amountFactor < FINEST_AMOUNT_FACTOR && !isWhole(call.amount() * amountFactor)) {
      amountFactor *= 10;
    }
    if (!Double.isNaN(call.seconds())) {
      times = rows < times.length ? times : Arrays.copyOf(times, 2 * rows + 1);
      times[rows] = call.seconds();
    }
    rows++;
  }

  private static boolean isWhole(double amount) {
    return Math.abs(amount - Math.rint(amount)) <= 4 * Math.ulp(amount);
  }

  private void pick(int account, double amount) {
    if (account >= picks.length) {
      picks = Arrays.copyOf(picks, account + account / 2 + 1);
      turnover = Arrays.copyOf(turnover, picks.length);
    }
    picks[account]++;
    turnover[account] += amount;
  }

  /** Puts the tape in the order of its times, and returns how long they span; 0 if not at all. */
  private double recordTimes(Path folder, double resolution) throws IOException {
    double[] sorted = Arrays.copyOf(times, Math.min(rows, times.length));
    Arrays.sort(sorted);
    if (!Arrays.equals(sorted, 0, sorted.length, times, 0, sorted.length)) {
      reorder(Tape.callsFile(folder), sorted);
    }
    try (Tape.Output out = new Tape.Output(Tape.timesFile(folder))) {
      if (sorted.length == 0 || sorted[0] == sorted[rows - 1]) {
        return 0;
      }
      spreadEqualTimes(sorted, resolution);
      // One more gap leads from the last row back to the first.
      double meanGap = (sorted[rows - 1] - sorted[0]) / (rows - 1);
      for (double time : sorted) {
        out.writeDouble((time - sorted[0]) / meanGap);
      }
      return meanGap * rows;
    }
  }

  /** A clock that gives whole seconds must not make each second's calls arrive at once. */
  private static void spreadEqualTimes(double[] sorted, double resolution) {
    SplittableRandom random = new SplittableRandom(0);
    double origin = sorted[0];
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      while (end < sorted.length && sorted[end] == sorted[first]) {
        end++;
      }
      for (int row = first; row < end; row++) {
        sorted[row] =
            sorted[row] - origin + (end - first > 1 ? resolution * random.nextDouble() : 0);
      }
    }
    Arrays.sort(sorted);
  }

  private void reorder(Path tape, double[] sorted) throws IOException {
    long[] ordered = new long[2 * rows];
    int[] taken = new int[rows];
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(tape)))) {
      for (int row = 0; row < rows; row++) {
        int first = Tape.firstFrom(sorted, times[row]);
        int place = first + taken[first]++;
        ordered[2 * place] = in.readLong();
        ordered[2 * place + 1] = in.readLong();
      }
    }
    try (Tape.Output out = new Tape.Output(tape)) {
      for (long word : ordered) {
        out.writeLong(word);
      }
    }
  }

  private Trace summary(UserFile file, int accounts, double seconds, List<String> notes) {
    // A replay undoes each row the next time, so no balance strays further than its turnover.
    double most = Arrays.stream(turnover).max().orElseThrow();
    if (Double.isInfinite(most)) {
      throw new BadInputException(file.path() + " has amounts too large to add up; mend them");
    }
    while (most * amountFactor > AuditedBank.fundingOf(accounts) / 4.0) {
      amountFactor /= 10;
    }
    Arrays.sort(picks);
    double all = Arrays.stream(picks).asDoubleStream().sum();
    int hot = Math.max(1, accounts / 100);
    Map<Mix.Operation, Integer> weights = new EnumMap<>(Mix.Operation.class);
    counts.forEach((operation, count) -> weights.put(of(operation), count[0]));
    return new Trace(
        file,
        accounts,
        Mix.of(operation -> weights.getOrDefault(operation, 0), 0),
        picks[picks.length - 1] / all,
        Arrays.stream(picks, picks.length - hot, picks.length).asDoubleStream().sum() / all,
        seconds,
        amountFactor,
        notes);
  }

  private static Mix.Operation of(TraceFile.Operation operation) {
    return switch (operation) {
      case TRANSFER -> Mix.Operation.TRANSFER;
      case READ -> Mix.Operation.READ;
      case DEPOSIT -> Mix.Operation.DEPOSIT;
      case WITHDRAW -> Mix.Operation.WITHDRAW;
      case TOTAL -> Mix.Operation.TOTAL;
      case STATEMENT -> Mix.Operation.STATEMENT;
    };
  }
}
