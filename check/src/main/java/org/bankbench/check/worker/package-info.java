/** Runs the layers as jobs in child JVMs, under limits on time and memory. Not API. */
@NullMarked
package org.bankbench.check.worker;

import org.jspecify.annotations.NullMarked;
