/** What a simulation is given and what it answers. All times are in nanoseconds. */
@NullMarked
package org.bankbench.simulator.model;

import org.jspecify.annotations.NullMarked;
