/** Chooses, from their text alone, the source files that make up a bank or a lock. */
@NullMarked
package org.bankbench.toolkit.userbank.sources;

import org.jspecify.annotations.NullMarked;
