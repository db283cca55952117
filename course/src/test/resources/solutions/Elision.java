package assignment;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

public class Elision {
  private final Hardware hardware;
  private final ReentrantLock fallback = new ReentrantLock();

  public Elision(Hardware hardware) {
    this.hardware = hardware;
  }

  public void lock() {
    for (int attempt = 0; attempt < 10; attempt++) {
      while (fallback.isLocked()) {
        LockSupport.parkNanos(1000);
      }
      if (hardware.begin() == Hardware.STARTED) {
        if (fallback.isLocked()) {
          hardware.abort();
        }
        return;
      }
    }
    fallback.lock();
  }

  public void unlock() {
    if (!hardware.end()) {
      fallback.unlock();
    }
  }
}
