/**
 * The simulated machine, which rewritten code calls before each access to memory.
 *
 * <p>One real thread runs every simulated one, so nothing here is synchronised. Data stays in the
 * real heap and accesses take effect one at a time: the model decides only their order and their
 * cost. All times are simulated nanoseconds.
 */
@NullMarked
package org.bankbench.simulator.runtime;

import org.jspecify.annotations.NullMarked;
