package assignment;

/** Stands in for ElidedBank in grading: your lock, on hardware that never starts a transaction. */
public final class FallbackBank extends GuardedBank {
  private final Elision lock = new Elision(new NoHardware());

  public FallbackBank(int accounts) {
    super(accounts, 1);
  }

  @Override
  void enter() {
    lock.lock();
  }

  @Override
  void leave() {
    lock.unlock();
  }

  private static final class NoHardware implements Hardware {
    @Override
    public int begin() {
      return 0;
    }

    @Override
    public boolean end() {
      return false;
    }

    @Override
    public void abort() {}
  }
}
