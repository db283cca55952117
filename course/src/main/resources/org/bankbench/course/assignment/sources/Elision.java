package assignment;

/** Your elided lock. README.md has the task. */
public class Elision {
  private final Hardware hardware;

  public Elision(Hardware hardware) {
    this.hardware = hardware;
  }

  /** Returns inside a transaction, or else holding the fallback lock. */
  public void lock() {
    throw new UnsupportedOperationException("write lock in Elision.java");
  }

  /** Commits the transaction, or else releases the fallback lock. */
  public void unlock() {
    throw new UnsupportedOperationException("write unlock in Elision.java");
  }
}
