package org.bankbench.stm;

import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.tm.TransactionalMemory;

/** Registers the banks on software transactions. */
public final class StmProviders {
  private StmProviders() {}

  /** Registers {@code stm-multiverse}. */
  public static final class MultiverseProvider extends BankProvider {
    public MultiverseProvider() {
      super(
          "stm-multiverse",
          Family.STM,
          Progress.BLOCKING,
          "the Multiverse STM library",
          Trait.DEFAULT_COMPARISON,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new MultiverseBank(accounts);
    }
  }

  /** Registers {@code stm-scala}. */
  public static final class ScalaStmProvider extends BankProvider {
    public ScalaStmProvider() {
      super("stm-scala", Family.STM, Progress.BLOCKING, "the Scala STM library", Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new ScalaStmBank(accounts);
    }
  }

  /** Registers {@code stm-tl2}. */
  public static final class Tl2Provider extends BankProvider {
    public Tl2Provider() {
      super(
          "stm-tl2",
          Family.STM,
          Progress.BLOCKING,
          "TL2: a version lock in each account, and a lazy global clock",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(accounts, TransactionalMemory.tl2(), EngineKind.CELL_LOCKS);
    }
  }

  /** Registers {@code stm-2pl}. */
  public static final class TwoPhaseLockingProvider extends BankProvider {
    public TwoPhaseLockingProvider() {
      super(
          "stm-2pl",
          Family.STM,
          Progress.BLOCKING,
          "two-phase locking: locks an account at first touch, writes in place",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(
          accounts, TransactionalMemory.twoPhaseLocking(), EngineKind.CELL_LOCKS);
    }
  }

  /** Registers {@code stm-norec}. */
  public static final class NorecProvider extends BankProvider {
    public NorecProvider() {
      super(
          "stm-norec",
          Family.STM,
          Progress.BLOCKING,
          "NOrec: one sequence lock, and reads checked by value");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(accounts, TransactionalMemory.norec(), EngineKind.GLOBAL_LOCK);
    }
  }
}
