/** The stress layer: invariants that must hold however real threads interleave. Not API. */
@NullMarked
package org.bankbench.check.stress;

import org.jspecify.annotations.NullMarked;
