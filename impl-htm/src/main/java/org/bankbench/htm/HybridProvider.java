package org.bankbench.htm;

import java.util.function.Function;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.stm.TransactionalBank;
import org.bankbench.tm.TransactionalMemory;

/** Registers {@link TransactionalBank} on the engines that mix hardware and software. */
public abstract sealed class HybridProvider extends HardwareBankProvider {
  private final Function<RetryPolicy, TransactionalMemory> engine;

  private HybridProvider(
      String name, String description, Function<RetryPolicy, TransactionalMemory> engine) {
    super(name, Progress.BLOCKING, description, Trait.HARDWARE_TRANSACTIONS, Trait.OPAQUE);
    this.engine = engine;
  }

  @Override
  public Bank create(int accounts, BankOptions options) {
    return TransactionalBank.hybrid(accounts, engine.apply(policy(options, RetryPolicy.DEFAULT)));
  }

  /** Registers {@code hybrid-norec}. */
  public static final class HybridNorecProvider extends HybridProvider {
    public HybridNorecProvider() {
      super(
          "hybrid-norec",
          "hardware transactions beside NOrec software ones",
          TransactionalMemory::hybridNorec);
    }
  }

  /** Registers {@code hybrid-rh-norec}. */
  public static final class HybridRhNorecProvider extends HybridProvider {
    public HybridRhNorecProvider() {
      super(
          "hybrid-rh-norec",
          "as hybrid-norec, and software commits in a short hardware transaction",
          TransactionalMemory::rhNorec);
    }
  }
}
