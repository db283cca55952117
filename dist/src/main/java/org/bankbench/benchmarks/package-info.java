/** The content of {@code benchmarks.jar}: bankbench's workloads, timed by JMH alone. */
@NullMarked
package org.bankbench.benchmarks;

import org.jspecify.annotations.NullMarked;
