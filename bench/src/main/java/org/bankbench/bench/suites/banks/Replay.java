package org.bankbench.bench.suites.banks;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.bankbench.toolkit.Workspace;

/**
 * The user's own calls, over and over. Of N tellers, each takes every N-th row.
 *
 * <p>Money that always went the same way would run out. So every other time that a row comes up, it
 * is undone: a transfer goes back, and a deposit is withdrawn. No balance then strays from its
 * start by more than the sum of its own rows, whatever the interleaving.
 */
public record Replay(Trace trace, int statementSize) implements PlainOperations {

  @Override
  public Function<Teller.Context, Teller> tellers(Teller.Team team) {
    Tape tape = new Tape(Path.of(team.prepared()), trace.amountFactor());
    return context -> new ReplayTeller(context, this, tape, team.threads());
  }

  @Override
  public String prepare(Workspace workspace) {
    return TraceRecorder.of(trace.file(), workspace).folder().toString();
  }

  @Override
  public Mix mix() {
    return trace.mix();
  }

  @Override
  public Money money() {
    return PlainOperations.super.money() == Money.MOVES ? Money.MOVES : Money.FLOWS;
  }

  @Override
  public long fewestAccounts(int threads) {
    return widestCall();
  }

  @Override
  public int mostThreads(int accounts) {
    return trace.rows();
  }

  @Override
  public double contention(int accounts) {
    return Math.max(1.0 / accounts, trace.hottestShare() * trace.hottestShare());
  }

  @Override
  public Object codePath() {
    return trace;
  }

  private static final class ReplayTeller extends Teller {
    private final Tape tape;
    private final List<Mix.Operation> kinds;
    private final int statementSize;
    private final int accounts;

    private final int threads;

    /** How many rows are its own. */
    private final int size;

    /** A bit for each of its own rows, which is set while that row is in effect. */
    private final long[] done;

    /** Which of its own rows is next. */
    private int place;

    ReplayTeller(Context context, Replay work, Tape tape, int threads) {
      super(context, null);
      this.tape = tape;
      this.threads = threads;
      kinds = work.mix().present();
      statementSize = work.statementSize;
      accounts = work.trace.accounts();

      size = Math.ceilDiv(tape.size() - worker, threads);
      // The spare words keep two tellers' bits out of one cache line.
      done = new long[size / Long.SIZE + 16];
    }

    @Override
    long call(long choice, long ignored) {
      int row = rowAt(place);
      boolean undo = (done[place >>> 6] & (1L << place)) != 0;
      done[place >>> 6] ^= 1L << place;
      place = place + 1 == size ? 0 : place + 1;
      int account = tape.account(row);
      return switch (tape.operation(row)) {
        case TRANSFER ->
            transfer(
                undo ? tape.other(row) : account,
                undo ? account : tape.other(row),
                tape.amount(row));
        case DEPOSIT -> change(account, undo ? -tape.amount(row) : tape.amount(row));
        case WITHDRAW -> change(account, undo ? tape.amount(row) : -tape.amount(row));
        case READ -> bank.getAmount(account);
        case TOTAL -> audited.verifiedTotal();
        case STATEMENT -> statement(row);
      };
    }

    /** A row names one account. The others are those of the rows that follow, and so as hot. */
    private long statement(int row) {
      int[] indices = new int[statementSize];
      for (int i = 0; i < indices.length; i++) {
        indices[i] = tape.account((row + i) % tape.size());
      }
      return statement(indices, 0, accounts);
    }

    @Override
    int kindOf(long choice) {
      return kinds.indexOf(tape.operation(rowAt(place)));
    }

    /** All tellers go to the same random moment of the trace, and keep to its times from there. */
    @Override
    DoubleSupplier gaps(long turnSeed) {
      if (tape.times.length == 0) {
        return super.gaps(turnSeed);
      }
      double moment = new SplittableRandom(turnSeed).nextDouble(tape.size());
      place = Math.ceilDiv(Tape.firstFrom(tape.times, moment) - worker, threads) % size;
      return new DoubleSupplier() {
        /** Its own, since the floor waits for calls that are never made. */
        private int coming = place;

        private double last = moment;
        private boolean begun;

        @Override
        public double getAsDouble() {
          double time = tape.times[rowAt(coming)];
          boolean wraps = begun ? coming == 0 : time < last;
          double gap = time - last + (wraps ? tape.size() : 0);
          begun = true;
          last = time;
          coming = coming + 1 == size ? 0 : coming + 1;
          return gap / threads;
        }
      };
    }

    private int rowAt(int own) {
      return own * threads + worker;
    }
  }
}
