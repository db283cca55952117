/**
 * The second way to fill a point: on a simulated machine, with the same trials as a fork runs. Each
 * subject is calibrated by its measured speed on one thread.
 */
@NullMarked
package org.bankbench.bench.simulate;

import org.jspecify.annotations.NullMarked;
