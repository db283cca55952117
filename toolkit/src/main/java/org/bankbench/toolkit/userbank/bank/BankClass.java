package org.bankbench.toolkit.userbank.bank;

import java.util.List;
import org.bankbench.api.Bank;

/**
 * The class that is the user's bank.
 *
 * @param contract the widest of our interfaces whose methods it has
 * @param declaresContract whether it implements that interface already
 * @param furtherMethods its public methods beyond those of that interface
 */
public record BankClass(
    String binaryName,
    String sourceName,
    String packageName,
    String simpleName,
    Class<? extends Bank> contract,
    boolean declaresContract,
    List<String> furtherMethods) {
  /** Returns the binary name of the provider that {@link Registration} writes for it. */
  public String providerName() {
    return (packageName.isEmpty() ? "" : packageName + ".")
        + simpleName
        + Registration.PROVIDER_SUFFIX;
  }
}
