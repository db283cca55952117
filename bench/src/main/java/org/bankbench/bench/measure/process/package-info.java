/** A fork as a process: its flags, its threads, signals and time limits, and how it can fail. */
@NullMarked
package org.bankbench.bench.measure.process;

import org.jspecify.annotations.NullMarked;
