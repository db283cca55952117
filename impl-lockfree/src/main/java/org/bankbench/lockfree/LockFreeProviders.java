package org.bankbench.lockfree;

import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;

/** Registers the lock-free banks. */
public final class LockFreeProviders {
  private LockFreeProviders() {}

  /** Registers {@code lockfree}. */
  public static final class DescriptorProvider extends BankProvider {
    public DescriptorProvider() {
      super(
          "lockfree",
          Family.LOCK_FREE,
          Progress.LOCK_FREE,
          "operation descriptors; whoever meets one finishes it",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new DescriptorBank(accounts);
    }
  }

  /** Registers {@code lockfree-mwcas}. */
  public static final class MwcasProvider extends BankProvider {
    public MwcasProvider() {
      super(
          "lockfree-mwcas",
          Family.LOCK_FREE,
          Progress.LOCK_FREE,
          "a retry loop around a multi-word compare-and-set");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new MwcasBank(accounts);
    }
  }

  /** Registers {@code lockfree-word}. */
  public static final class WordProvider extends BankProvider {
    public WordProvider() {
      super(
          "lockfree-word",
          Family.LOCK_FREE,
          Progress.LOCK_FREE,
          "an account is one word, and descriptors are reused",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new WordBank(accounts);
    }
  }
}
