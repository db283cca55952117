/**
 * Shows that a bank is right, or exactly how it is wrong. Start at {@link
 * org.bankbench.check.Checker}. This package and {@code model} are the API; the other subpackages,
 * most of which run in child JVMs, are free to change.
 */
@NullMarked
package org.bankbench.check;

import org.jspecify.annotations.NullMarked;
