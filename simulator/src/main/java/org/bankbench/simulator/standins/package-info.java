/**
 * Java in place of what the JVM and C do. These classes are rewritten like the simulated program,
 * so their accesses are priced, and undone when a hardware transaction aborts.
 */
@NullMarked
package org.bankbench.simulator.standins;

import org.jspecify.annotations.NullMarked;
