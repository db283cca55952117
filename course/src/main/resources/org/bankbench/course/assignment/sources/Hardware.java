package assignment;

/** Given; do not edit. The instructions of a hardware transaction. All are safe on any machine. */
public interface Hardware {
  /** What {@link #begin} returns inside the transaction. Any other value, 0 too, is an abort. */
  int STARTED = -1;

  /** The bit of an abort's status that says that {@link #abort} was called. */
  int EXPLICIT = 1;

  /** The bit of an abort's status that says that another attempt may commit. */
  int RETRY = 1 << 1;

  /**
   * Starts a transaction and returns {@link #STARTED}. If the transaction aborts, all that it did
   * is undone, to local variables too, and this call returns again with the abort's status.
   */
  int begin();

  /** Commits this thread's transaction and returns true, or returns false if it has none. */
  boolean end();

  /** Aborts this thread's transaction, or does nothing if it has none. */
  void abort();
}
