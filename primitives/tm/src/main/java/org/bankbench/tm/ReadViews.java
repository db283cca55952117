package org.bankbench.tm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;
import org.jspecify.annotations.Nullable;

/**
 * The open {@link ReadView}s of one TL2 memory, and the old values that writers save for them.
 *
 * <p>A writer looks at the {@link #current} views when it holds all its locks and has yet to check
 * its reads, which is an instant at which it takes effect. The views that are open then must not
 * see its writes, and later ones must. So before it changes a cell for the first time since a view
 * was opened, it saves the value. A reader takes the saved value where there is one, and otherwise
 * waits for the cell to be unlocked and takes the current one. TL2's versions cannot serve here:
 * they run ahead of the clock, so they do not tell which commits came before a view.
 *
 * <p>Invariant: a cell's {@code savedEpoch} is at least a view's epoch exactly if a value has been
 * saved for that view. It is in the view's own map, or failing that in the cell's {@code
 * savedBits}. So with one reader and long cells a writer allocates nothing. The map takes a number
 * that a newer view pushes out of the cell, and every reference, because a cell would keep that
 * alive after the view has closed.
 *
 * <p>Memory is bounded by one value for each view and cell, however long a reader takes, and
 * closing a view frees all of it. With no view open a writer pays three loads. While there is room,
 * opening is one compare-and-set, and closing takes no lock and allocates nothing.
 */
final class ReadViews extends Padded {
  /** A writer may have to save a value for each open view, so further readers wait. */
  static final int MAX_OPEN = Math.max(16, Runtime.getRuntime().availableProcessors());

  private static final VarHandle LATEST =
      Handles.field(MethodHandles.lookup(), "latest", Generation.class);

  /** The views that were open when the newest of them opened. Some may have closed since. */
  static final class Generation extends Padded {
    private final long epoch;
    private final ReadView[] views;

    /** Set by the reader that finds all the views closed. */
    private volatile boolean over;

    private Generation(long epoch, ReadView[] views) {
      this.epoch = epoch;
      this.views = views;
    }

    /**
     * Saves the committed value of a locked cell for the views that lack one. It does no harm if
     * this throws, or if the cell is not written after all.
     */
    void save(TmCell cell, long bits, @Nullable Object ref) {
      long savedEpoch = cell.savedEpoch;
      if (savedEpoch >= epoch) {
        return;
      }
      boolean isLong = cell instanceof LongCell;
      for (ReadView view : views) {
        if (isLong && view.epoch <= savedEpoch) {
          view.keep(cell, cell.savedBits, null);
        } else if (!isLong && view.epoch > savedEpoch) {
          view.keep(cell, 0, ref);
        }
      }
      VarHandle.releaseFence(); // Whoever sees the new bits finds the old ones in the map.
      cell.savedBits = bits;
      cell.setSavedEpochRelease(epoch);
      VarHandle.storeStoreFence(); // Whoever sees a value stored later also sees the epoch.
    }
  }

  /** Replaced by each reader that opens a view. */
  private volatile Generation latest = new Generation(0, new ReadView[0]);

  /** Held by the first of the readers that wait for room. */
  private final ReentrantLock queue = new ReentrantLock(true);

  /** Set by that reader once newcomers may no longer overtake it: see {@link Overtaking}. */
  private volatile boolean overdue;

  ReadViews() {
    latest.over = true;
  }

  /** Returns the views that a writer must save old values for, or null if none is open. */
  @Nullable Generation current() {
    Generation seen = latest;
    return seen.over ? null : seen;
  }

  /** Opens a new view, once fewer than {@link #MAX_OPEN} are. The caller must hold no lock. */
  ReadView open() {
    ReadView view = new ReadView();
    if (overdue || !tryOpen(view)) {
      openInTurn(view);
    }
    return view;
  }

  /** Of readers that close together, one sees all the others closed: both steps are volatile. */
  void close(ReadView view) {
    view.close();
    Generation seen = latest;
    for (ReadView other : seen.views) {
      if (other.isOpen()) {
        return;
      }
    }
    seen.over = true;
  }

  private boolean tryOpen(ReadView view) {
    while (true) {
      Generation seen = latest;
      ReadView[] open = new ReadView[seen.views.length + 1];
      int count = 0;
      for (ReadView other : seen.views) {
        if (other.isOpen()) {
          open[count++] = other;
        }
      }
      if (count == MAX_OPEN) {
        return false;
      }
      open[count++] = view;
      view.epoch = seen.epoch + 1;
      if (LATEST.compareAndSet(
          this, seen, new Generation(view.epoch, Arrays.copyOf(open, count)))) {
        return true;
      }
    }
  }

  private void openInTurn(ReadView view) {
    queue.lock();
    try {
      long deadline = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
      for (int round = 0; !tryOpen(view); round = Backoff.pauseBriefly(round)) {
        overdue = Spin.hasPassed(deadline);
      }
    } finally {
      overdue = false;
      queue.unlock();
    }
  }
}
