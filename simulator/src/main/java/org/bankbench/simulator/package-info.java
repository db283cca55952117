/**
 * Runs unchanged bytecode on the cores of a simulated machine. {@link
 * org.bankbench.simulator.Simulator} is the way in, and docs/simulating.md has the model.
 */
@NullMarked
package org.bankbench.simulator;

import org.jspecify.annotations.NullMarked;
