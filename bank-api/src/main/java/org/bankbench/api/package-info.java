/**
 * The {@link org.bankbench.api.Bank} contract and the registry of its implementations.
 *
 * <p>Every built-in bank checks its arguments with {@link org.bankbench.api.BankRules} before it
 * touches shared state, and works out all new balances before it writes the first.
 */
@NullMarked
package org.bankbench.api;

import org.jspecify.annotations.NullMarked;
