/** The contract layer: one call at a time, against the sequential bank. Not API. */
@NullMarked
package org.bankbench.check.contract;

import org.jspecify.annotations.NullMarked;
