package org.bankbench.htm;

import org.bankbench.api.Availability;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.rtm.NativeLedger;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;

/** Registers the HTM banks, except for the hybrids of {@link HybridProvider}. */
public final class HtmProviders {
  private HtmProviders() {}

  /** Registers {@code htm}. */
  public static final class ElidedProvider extends HardwareBankProvider {
    public ElidedProvider() {
      super(
          "htm",
          Progress.BLOCKING,
          "Java code under an elided lock (RTM through FFM)",
          Trait.DEFAULT_COMPARISON,
          Trait.HARDWARE_TRANSACTIONS,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new ElidedBank(accounts, policy(options, RetryPolicy.DEFAULT));
    }
  }

  /** Registers {@code htm-jni}. */
  public static final class JniProvider extends HardwareBankProvider {
    public JniProvider() {
      super(
          "htm-jni",
          Progress.BLOCKING,
          "each whole operation in C, as one transaction (RTM through JNI)",
          Trait.HARDWARE_TRANSACTIONS,
          Trait.OPAQUE);
    }

    @Override
    public Availability availability() {
      return NativeLedger.whyUnavailable()
          .map(Availability::unavailable)
          .orElseGet(super::availability);
    }

    @Override
    public Availability ledgerAvailability() {
      return Availability.unavailable(
          "its transactions run in C, and calling back into Java for an update would abort them");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new JniBank(accounts, policy(options, RetryPolicy.DEFAULT));
    }
  }

  /** Registers {@code htm-lockfree}. */
  public static final class HardwareDescriptorProvider extends HardwareBankProvider {
    /** This fallback holds nobody up, so it is not worth avoiding for long. */
    private static final RetryPolicy TWO_ATTEMPTS = new RetryPolicy(2);

    public HardwareDescriptorProvider() {
      super(
          "htm-lockfree",
          Progress.LOCK_FREE,
          "a hardware fast path over the descriptor bank",
          Trait.HARDWARE_TRANSACTIONS,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new HardwareDescriptorBank(accounts, policy(options, TWO_ATTEMPTS), Rtm.isUsable());
    }
  }
}
