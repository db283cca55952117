/** Recognises a bank among compiled classes, and registers it. */
@NullMarked
package org.bankbench.toolkit.userbank.bank;

import org.jspecify.annotations.NullMarked;
