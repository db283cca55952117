package com.example;

import java.util.stream.Stream;
import org.bankbench.junit.Checks;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ConcurrencyTest {
  @TestFactory
  Stream<DynamicTest> bank() {
    return Checks.ofBank(StripedBank.class);
  }

  @TestFactory
  Stream<DynamicTest> lock() {
    return Checks.ofLock(BackoffLock.class);
  }
}
