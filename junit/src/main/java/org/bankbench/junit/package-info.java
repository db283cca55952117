/** Checks a bank or a lock in a JUnit 5 test. Start at {@link org.bankbench.junit.Checks}. */
@NullMarked
package org.bankbench.junit;

import org.jspecify.annotations.NullMarked;
