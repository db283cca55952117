package org.bankbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.bankbench.api.Bank;
import org.bankbench.api.SequentialBank;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Layer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

@Execution(ExecutionMode.CONCURRENT)
class ChecksTest {
  /** Implements no interface, and forgets to synchronise. */
  static class RacyBank {
    private final Bank bank;

    RacyBank(int accounts) {
      bank = new SequentialBank(accounts);
    }

    public int getNumberOfAccounts() {
      return bank.getNumberOfAccounts();
    }

    public long getAmount(int index) {
      return bank.getAmount(index);
    }

    public long getTotalAmount() {
      return bank.getTotalAmount();
    }

    public long deposit(int index, long amount) {
      return bank.deposit(index, amount);
    }

    public long withdraw(int index, long amount) {
      return bank.withdraw(index, amount);
    }

    public void transfer(int from, int to, long amount) {
      bank.transfer(from, to, amount);
    }
  }

  static class NativeLock {
    native void lock();

    native void unlock();
  }

  @Test
  void eachLayerIsATestAndAFailureCarriesTheCounterexample() throws Throwable {
    List<DynamicTest> tests = Checks.ofBank(RacyBank.class).toList();

    assertThat(tests)
        .map(DynamicTest::getDisplayName)
        .containsExactly("contract", "linearizability", "stress", "memory-model");
    tests.getFirst().getExecutable().execute();
    assertThatThrownBy(tests.get(1).getExecutable()::execute)
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageContainingAll("no order of these calls", "thread 2:", "The interleaving");
  }

  @Test
  void aLayerThatCouldNotLookIsAborted() {
    CheckPlan plan = CheckPlan.of(Depth.QUICK).withLayers(Set.of(Layer.LINEARIZABILITY));
    DynamicTest test = Checks.ofLock(NativeLock.class, plan).toList().getFirst();

    assertThatThrownBy(test.getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("cannot see native code");
  }

  @Test
  void aClassThatIsNoLockIsToldSo() {
    assertThatThrownBy(() -> Checks.ofLock(RacyBank.class)).hasMessageContaining("holds no lock");
  }
}
