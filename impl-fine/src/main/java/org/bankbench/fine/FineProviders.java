package org.bankbench.fine;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.locks.LockKind;

/** Registers the banks with a lock for each account. */
public final class FineProviders {
  private FineProviders() {}

  /** Registers {@code fine}, and {@code fine:LOCK} for every lock. */
  public static final class FineProvider extends BankProvider {
    public FineProvider() {
      super(
          "fine",
          Family.FINE,
          Progress.BLOCKING,
          "a ReentrantLock for each account, taken in index order",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(new ReentrantLock()));
    }

    @Override
    public List<BankProvider> variants() {
      return Arrays.stream(LockKind.values()).<BankProvider>map(FineVariant::new).toList();
    }
  }

  /** Registers {@code fine-rw}. */
  public static final class ReadWriteProvider extends BankProvider {
    public ReadWriteProvider() {
      super(
          "fine-rw",
          Family.FINE,
          Progress.BLOCKING,
          "a ReentrantReadWriteLock for each account, taken in index order");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(new ReentrantReadWriteLock()));
    }
  }

  private static final class FineVariant extends BankProvider {
    private final LockKind kind;

    FineVariant(LockKind kind) {
      super(
          "fine:" + kind.id(),
          Family.FINE,
          Progress.BLOCKING,
          "one " + kind.id() + " lock for each account, taken in index order");
      this.kind = kind;
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(kind.create()));
    }
  }

  /** Registers {@code fine-word}. */
  public static final class FineWordProvider extends BankProvider {
    public FineWordProvider() {
      super(
          "fine-word",
          Family.FINE,
          Progress.BLOCKING,
          "the lock is one bit of the balance word",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineWordBank(accounts, Layout.PADDED);
    }
  }

  /** Registers {@code snapshot}. */
  public static final class SnapshotProvider extends BankProvider {
    public SnapshotProvider() {
      super(
          "snapshot",
          Family.FINE,
          Progress.BLOCKING,
          "writers lock; a reader of many accounts uses old versions and stops nobody",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new SnapshotBank(accounts, Layout.PADDED);
    }
  }

  /** Registers {@code fine-word-packed}. */
  public static final class PackedFineWordProvider extends BankProvider {
    public PackedFineWordProvider() {
      super(
          "fine-word-packed",
          Family.FINE,
          Progress.BLOCKING,
          "fine-word with no padding, for many accounts",
          Trait.FOR_MANY_ACCOUNTS);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineWordBank(accounts, Layout.PACKED);
    }
  }

  /** Registers {@code snapshot-packed}. */
  public static final class PackedSnapshotProvider extends BankProvider {
    public PackedSnapshotProvider() {
      super(
          "snapshot-packed",
          Family.FINE,
          Progress.BLOCKING,
          "snapshot with no padding, for many accounts",
          Trait.FOR_MANY_ACCOUNTS);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new SnapshotBank(accounts, Layout.PACKED);
    }
  }
}
