/**
 * Loads classes with a hook before each access, and with the calls diverted that need the system.
 */
@NullMarked
package org.bankbench.simulator.rewrite;

import org.jspecify.annotations.NullMarked;
