/** Runs one job in a child JVM, under limits on time, memory and output. Not API. */
@NullMarked
package org.bankbench.check.worker;

import org.jspecify.annotations.NullMarked;
