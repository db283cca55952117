/** Starting a fork through JMH, and reading what JMH and its profilers measured. */
@NullMarked
package org.bankbench.bench.measure.jmh;

import org.jspecify.annotations.NullMarked;
