package assignment;

/** Given; do not edit. The bank behind your lock, which is what gets checked and measured. */
public final class LockedBank extends GuardedBank {
  private final QueueLock lock = new QueueLock();

  public LockedBank(int accounts) {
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
}
