package org.bankbench.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.locks.LockKind;

/** Registers the banks behind one lock. */
public final class CoarseProviders {
  private CoarseProviders() {}

  /** Registers {@code coarse}, and {@code coarse:LOCK} for every lock. */
  public static final class CoarseProvider extends BankProvider {
    public CoarseProvider() {
      super(
          "coarse",
          Family.COARSE,
          Progress.BLOCKING,
          "one ReentrantLock",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new CoarseBank(accounts, new ReentrantLock());
    }

    @Override
    public List<BankProvider> variants() {
      return Arrays.stream(LockKind.values()).<BankProvider>map(CoarseVariant::new).toList();
    }
  }

  private static final class CoarseVariant extends BankProvider {
    private final LockKind kind;

    CoarseVariant(LockKind kind) {
      super(
          "coarse:" + kind.id(),
          Family.COARSE,
          Progress.BLOCKING,
          "one " + kind.id() + " lock",
          kind == LockKind.NUMA_MCS ? new Trait[] {Trait.DEFAULT_COMPARISON} : new Trait[0]);
      this.kind = kind;
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new CoarseBank(accounts, kind.create());
    }
  }

  /** Registers {@code coarse-synchronized}. */
  public static final class SynchronizedProvider extends BankProvider {
    public SynchronizedProvider() {
      super("coarse-synchronized", Family.COARSE, Progress.BLOCKING, "one synchronized monitor");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new SynchronizedBank(accounts);
    }
  }

  /** Registers {@code coarse-stamped}. */
  public static final class StampedProvider extends BankProvider {
    public StampedProvider() {
      super(
          "coarse-stamped",
          Family.COARSE,
          Progress.BLOCKING,
          "one StampedLock; a read first tries with no lock");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new StampedBank(accounts);
    }
  }

  /** Registers {@code combining}. */
  public static final class CombiningProvider extends BankProvider {
    public CombiningProvider() {
      super(
          "combining",
          Family.COARSE,
          Progress.BLOCKING,
          "one lock, whose holder also runs the operations of those who wait");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new CombiningBank(accounts);
    }
  }
}
