package assignment;

/** Your lock: first come, first served. README.md has the task. */
public class QueueLock {
  /** Returns once the caller holds the lock. */
  public void lock() {
    throw new UnsupportedOperationException("write lock in QueueLock.java");
  }

  /** Lets the next thread in. Only the holder calls it. */
  public void unlock() {
    throw new UnsupportedOperationException("write unlock in QueueLock.java");
  }
}
